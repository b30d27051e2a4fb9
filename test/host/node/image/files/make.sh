#!/usr/bin/env bash
# Writes the files in this folder with real encoders. It needs Debian's imagemagick, libtiff-tools, webp,
# libheif-examples, libavif-bin, libjpeg-turbo-progs, libimage-exiftool-perl, img2pdf, qpdf and fonts-noto-cjk.
set -euo pipefail
out=$(cd "$(dirname "$0")" && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

# The card is 96 × 64: red and green above, blue and white below. What is named "turned" is stored a quarter turn
# anticlockwise, with a tag that turns it back.
convert -size 48x32 \( xc:red xc:lime +append \) \( xc:blue xc:white +append \) -append -strip PNG24:card.png
convert card.png -rotate -90 -strip PNG24:turned.png
convert turned.png -quality 95 turned.jpg
exiftool -q -n -Orientation=6 -overwrite_original turned.jpg

cwebp -quiet -q 90 card.png -o "$out/lossy.webp"
cwebp -quiet -lossless card.png -o "$out/lossless.webp"
cwebp -quiet -lossless turned.png -o "$out/turned.webp"
convert card.png -negate PNG24:negative.png
img2webp card.png negative.png -o "$out/animated.webp" 2>/dev/null

convert card.png -type TrueColor "BMP3:$out/24-bit.bmp"
convert card.png -type Palette -compress None "BMP3:$out/palette.bmp"
convert card.png -type Palette -compress RLE "BMP3:$out/run-length.bmp"
convert card.png -alpha set -define bmp:subtype=RGB565 "BMP:$out/16-bit.bmp"

convert card.png -depth 8 -type TrueColor -compress None card.tif
tiffcp -c lzw:2 -r 16 card.tif "$out/lzw.tif"
tiffcp -c zip -t -w 32 -l 32 -B card.tif "$out/tiled.tif"
tiffcp -c jpeg:95 -r 32 card.tif "$out/jpeg.tif"
tiffcp -c zip -p separate -8 card.tif "$out/big-planar.tif"
convert card.png -colorspace CMYK -depth 8 -compress Zip "$out/cmyk.tif"
convert turned.png -depth 8 -compress Zip "$out/turned.tif"
exiftool -q -n -Orientation=6 -overwrite_original "$out"/turned.{tif,webp}
convert card.tif -resize 25% thumbnail.tif
tiffset -s SubfileType 1 thumbnail.tif
tiffcp -c zip thumbnail.tif card.tif "$out/with-thumbnail.tif"

heif-enc -q 80 card.png -o "$out/card.heic" >/dev/null
heif-enc -q 80 turned.jpg -o "$out/turned.heic" >/dev/null
avifenc --min 10 --max 10 --irot 3 turned.png "$out/turned.avif" >/dev/null

# Three pages of one line each. A fax in standard mode has 204 × 98 dots an inch.
font=/usr/share/fonts/opentype/noto/NotoSansCJK-Regular.ttc
number=0
for text in 東京都の図書館 大阪府の美術館 北海道の博物館; do
  number=$((number + 1))
  convert -size 432x128 xc:white -font $font -pointsize 48 -gravity center -annotate 0 $text -strip page$number.png
  convert page$number.png -threshold 50% -type Bilevel -depth 1 -units PixelsPerInch -density 200 page$number.tif
  convert page$number.png -resize 432x61! -threshold 55% -type Bilevel -depth 1 -units PixelsPerInch -density 204x98 fax$number.tif
done
tiffcp -c g4 page[123].tif "$out/pages-group-4.tif"
tiffcp -c g3:2d -f lsb2msb fax[123].tif "$out/pages-group-3.tif"
img2pdf --nodate "$out/pages-group-4.tif" -o "$out/pages.pdf"
img2pdf --nodate --imgsize 300dpi turned.jpg -o "$out/turned.pdf"
qpdf --encrypt secret secret 256 -- "$out/turned.pdf" "$out/locked.pdf"

convert card.png -resize 96x32! -units PixelsPerInch -density 200x100 -define png:exclude-chunks=date "$out/squat.png"
convert card.png -resize 48x64! -units PixelsPerInch -density 100x200 -quality 95 "$out/narrow.jpg"
convert card.png card.ppm
cjpeg -quality 95 -progressive -restart 1 card.ppm >"$out/progressive.jpg"
