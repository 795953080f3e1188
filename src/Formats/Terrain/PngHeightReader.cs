using Hjg.Pngcs;

namespace Cityloom.Formats;

/// <summary>Reads a grey PNG of 8 or 16 bits as heights; transparent pixels have none.</summary>
internal static class PngHeightReader
{
    public static HeightMap Read(Stream file, CitySettings settings)
    {
        string path = settings.Terrain;
        try
        {
            var png = new PngReader(file) { ShouldCloseStream = false };
            var image = png.ImgInfo;
            if (!image.Greyscale || image.BitDepth < 8 || png.IsInterlaced())
                throw new InputException(
                    $"{path}: a terrain PNG must be grey, of 8 or 16 bits, and not interlaced. "
                    + "Convert it: gdal_translate -b 1 FILE grey.png");
            if (settings.CellSize is not { } cellSize || settings.HeightRange is not var (low, high))
            {
                throw new InputException(
                    $"{path}: a PNG does not say how large or how high its ground is. Add --cell-size METRES for one pixel and "
                    + "--height-range LOW,HIGH for black and white.");
            }

            var raster = new Raster(image.Cols, image.Rows, path);
            var samples = new int[image.SamplesPerRow];
            double white = (1 << image.BitDepth) - 1;
            for (int row = 0; row < image.Rows; row++)
            {
                png.ReadRowInt(samples, row);
                var heights = raster.Row(row);
                for (int column = 0, at = 0; column < heights.Length; column++, at += image.Channels)
                    heights[column] = image.Alpha && samples[at + 1] == 0 ? float.NaN : (float)(low + (high - low) * samples[at] / white);
            }
            png.End();
            return new UnplacedHeightMap(raster, new Vec2(cellSize, cellSize));
        }
        catch (Exception error) when (error is not (InputException or OutOfMemoryException))
        {
            // On bad data the library throws whatever its decoder happens to.
            throw new InputException($"{path}: the file is cut short, damaged or no PNG. Get a fresh copy.", error);
        }
    }
}
