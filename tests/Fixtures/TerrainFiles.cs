using BitMiracle.LibTiff.Classic;
using Hjg.Pngcs;

namespace Cityloom.Tests;

/// <summary>Small terrain files, written with no outside tool.</summary>
internal static class TerrainFiles
{
    public static void WritePng(string path, int size, Func<int, int, int> sample, int bits = 16, bool grey = true)
    {
        using var file = File.Create(path);
        var png = new PngWriter(file, new ImageInfo(size, size, bits, alpha: false, grayscale: grey, palette: false));
        for (int row = 0; row < size; row++)
            png.WriteRowInt([.. Enumerable.Range(0, png.ImgInfo.SamplesPerRow).Select(column => sample(column, row))], row);
        png.End();
    }

    /// <summary>A TIFF of floats with no place on Earth.</summary>
    public static void WriteTiff(string path, int size, Func<int, int, float> height)
    {
        using var tiff = Tiff.Open(path, "w");
        tiff.SetField(TiffTag.IMAGEWIDTH, size);
        tiff.SetField(TiffTag.IMAGELENGTH, size);
        tiff.SetField(TiffTag.BITSPERSAMPLE, 32);
        tiff.SetField(TiffTag.SAMPLESPERPIXEL, 1);
        tiff.SetField(TiffTag.SAMPLEFORMAT, SampleFormat.IEEEFP);
        tiff.SetField(TiffTag.PHOTOMETRIC, Photometric.MINISBLACK);
        tiff.SetField(TiffTag.PLANARCONFIG, PlanarConfig.CONTIG);
        tiff.SetField(TiffTag.ROWSPERSTRIP, 7);
        for (int row = 0; row < size; row++)
            tiff.WriteScanline([.. Enumerable.Range(0, size).SelectMany(column => BitConverter.GetBytes(height(column, row)))], row);
    }
}
