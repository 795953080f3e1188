using System.IO.Compression;
using BitMiracle.LibTiff.Classic;
using Hjg.Pngcs;
using TiffTag = BitMiracle.LibTiff.Classic.TiffTag;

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
    public static void WriteTiff(string path, int size, Func<int, int, float> height, Compression compression = Compression.NONE)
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
        tiff.SetField(TiffTag.COMPRESSION, compression);
        for (int row = 0; row < size; row++)
            tiff.WriteScanline([.. Enumerable.Range(0, size).SelectMany(column => BitConverter.GetBytes(height(column, row)))], row);
    }

    /// <summary>
    /// A PNG of 8 bits in colour, written plainly from the specification: as RGBA or with a palette, and interlaced or not.
    /// </summary>
    public static void WriteColourPng(
        string path, int size, Func<int, int, uint> argb, bool palette = false, bool interlaced = false, uint? claimedSize = null)
    {
        static byte[] Big(uint number) => [.. BitConverter.GetBytes(number).Reverse()];
        static uint Crc(byte[] bytes) =>
            ~bytes.Aggregate(
                uint.MaxValue, (crc, next) => Enumerable.Range(0, 8).Aggregate(crc ^ next, (c, _) => c >> 1 ^ (c & 1) * 0xedb88320));
        static byte[] Chunk(string name, byte[] data) => (byte[])[.. name.Select(letter => (byte)letter), .. data] is var body
            ? [.. Big((uint)data.Length), .. body, .. Big(Crc(body))]
            : null;

        uint[] colours = palette ? [.. Enumerable.Range(0, size * size).Select(i => argb(i % size, i / size)).Distinct()] : [];
        (int X, int Y, int Across, int Down)[] passes = interlaced
            ? [(0, 0, 8, 8), (4, 0, 8, 8), (0, 4, 4, 8), (2, 0, 4, 4), (0, 2, 2, 4), (1, 0, 2, 2), (0, 1, 1, 2)]
            : [(0, 0, 1, 1)];
        using var packed = new MemoryStream();
        using (var zip = new ZLibStream(packed, CompressionLevel.Fastest))
        {
            foreach (var (x, y, across, down) in passes)
            {
                for (int row = y; row < size; row += down)
                {
                    var line = Enumerable.Range(0, size).Where(column => column % across == x).Select(column => argb(column, row));
                    zip.Write([0, .. line.SelectMany(one => palette ? [(byte)Array.IndexOf(colours, one)] : Big(uint.RotateLeft(one, 8)))]);
                }
            }
        }

        File.WriteAllBytes(path,
        [
            0x89, .. "PNG\r\n\u001a\n"u8,
            .. Chunk("IHDR", [.. Big(claimedSize ?? (uint)size), .. Big(claimedSize ?? (uint)size), 8, (byte)(palette ? 3 : 6), 0, 0,
                (byte)(interlaced ? 1 : 0)]),
            .. palette ? Chunk("PLTE", [.. colours.SelectMany(colour => Big(colour)[1..])]) : [],
            .. palette ? Chunk("tRNS", [.. colours.Select(colour => (byte)(colour >> 24))]) : [],
            .. Chunk("IDAT", packed.ToArray()), .. Chunk("IEND", []),
        ]);
    }

    public static void WriteJpeg(string path, string png)
    {
        using var picture = SkiaSharp.SKBitmap.Decode(png);
        File.WriteAllBytes(path, picture.Encode(SkiaSharp.SKEncodedImageFormat.Jpeg, 92).ToArray());
    }

    public static void WriteRaw(string path, int width, int height, Func<int, int, IEnumerable<byte>> sample) =>
        File.WriteAllBytes(path, [.. Enumerable.Range(0, width * height).SelectMany(i => sample(i % width, i / width))]);

    public static string AsciiRows(int size, Func<int, int, double> height) => string.Concat(Enumerable.Range(0, size).Select(row =>
        string.Join(' ', Enumerable.Range(0, size).Select(column => FormattableString.Invariant($"{height(column, row):0.###}"))) + "\n"));
}
