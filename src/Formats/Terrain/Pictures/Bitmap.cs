using System.Runtime.InteropServices;
using Sdcb.SimdCodecs.Abstractions;
using Sdcb.SimdCodecs.Jpeg;
using Sdcb.SimdCodecs.Png;

namespace Cityloom.Formats;

/// <summary>A colour with 16 bits to each part.</summary>
internal readonly record struct Pixel(int Red, int Green, int Blue, int Alpha)
{
    public const int Full = ushort.MaxValue;

    /// <summary>One step of a picture with 8 bits.</summary>
    public const int Step = 257;

    public double Grey => (Red + Green + Blue) / 3.0;

    /// <summary>How far it is from grey, in steps.</summary>
    public int Chroma => (Math.Max(Red, Math.Max(Green, Blue)) - Math.Min(Red, Math.Min(Green, Blue))) / Step;
}

/// <summary>A decoded PNG or JPEG, whatever its depth, palette or interlacing.</summary>
internal sealed class Bitmap
{
    private const int MostFileBytes = 1 << 30;
    private const int PixelsTasted = 20_000;

    private readonly byte[] samples;
    private readonly PixelFormat format;

    private Bitmap(ImageInfo info, PixelFormat format) =>
        (Width, Height, this.format, samples) =
            (info.Width, info.Height, format, new byte[info.Width * info.Height * format.BytesPerPixel]);

    public int Width { get; }

    public int Height { get; }

    public bool IsJpeg { get; private init; }

    /// <summary>Pixels from all over it, each with the one to its right.</summary>
    public IEnumerable<(Pixel Pixel, Pixel Next)> Taste =>
        from i in Enumerable.Range(0, PixelsTasted)
        let column = (int)(i * 0.6180339887 % 1 * (Width - 1))
        let row = (int)((long)i * Height / PixelsTasted)
        select (this[column, row], this[column + 1, row]);

    public Pixel this[int column, int row]
    {
        get
        {
            var bytes = samples.AsSpan((row * Width + column) * format.BytesPerPixel, format.BytesPerPixel);
            var words = MemoryMarshal.Cast<byte, ushort>(bytes);
            return format.IsGray ? new(words[0], words[0], words[0], words[1])
                : bytes.Length == 8 ? new(words[0], words[1], words[2], words[3])
                : new(bytes[0] * Pixel.Step, bytes[1] * Pixel.Step, bytes[2] * Pixel.Step, bytes[3] * Pixel.Step);
        }
    }

    /// <summary>By its content, since a picture is often saved under the wrong extension.</summary>
    public static Bitmap Load(RasterFile file)
    {
        using var stream = file.Open();
        if (stream.Length > MostFileBytes)
            throw new InputException(
                $"{file.Path}: the file is over the limit of 1 GB for a picture. Convert it: gdal_translate FILE terrain.tif");
        var start = new byte[Math.Min(stream.Length, 1 << 20)];
        stream.ReadExactly(start);
        return start is [0xff, 0xd8, ..] ? Decode<JpegImageDecoder>(file, stream, start) : Decode<PngImageDecoder>(file, stream, start);
    }

    /// <summary>The start of the file is enough to refuse one that is too large.</summary>
    private static Bitmap Decode<TDecoder>(RasterFile file, FileStream stream, byte[] start)
        where TDecoder : IImageDecoder
    {
        bool isJpeg = typeof(TDecoder) == typeof(JpegImageDecoder);
        if (TDecoder.TryReadInfo(start, out var info))
            Raster.CheckSize(info.Width, info.Height, file.Path, isReadWhole: true);

        var bytes = new byte[stream.Length];
        stream.Position = 0;
        stream.ReadExactly(bytes);
        if (!TDecoder.TryReadInfo(bytes, out info) || !HasItsEnd(bytes, isJpeg))
            throw start.AsSpan().StartsWith("RIFF"u8) ? file.Unreadable("a WebP picture") : file.Damaged(isJpeg ? "JPEG" : "PNG");
        Raster.CheckSize(info.Width, info.Height, file.Path, isReadWhole: true);
        var format = info.Channels <= 2 ? PixelFormat.GrayAlpha32 : info.BitDepth > 8 ? PixelFormat.Rgba64 : PixelFormat.Rgba32;
        var picture = new Bitmap(info, format) { IsJpeg = isJpeg };
        return TDecoder.TryDecodeInto(bytes, picture.samples, info.Width * format.BytesPerPixel, format)
            ? picture
            : throw file.Damaged(isJpeg ? "JPEG" : "PNG");
    }

    /// <summary>A decoder would fill in the rest of a picture that is cut short.</summary>
    private static bool HasItsEnd(ReadOnlySpan<byte> bytes, bool isJpeg) =>
        isJpeg ? bytes[Math.Max(0, bytes.LastIndexOf<byte>([0xff, 0xda]))..].IndexOf<byte>([0xff, 0xd9]) >= 0
            : bytes.LastIndexOf("IEND"u8) >= 0;
}
