using System.Buffers.Binary;
using System.Runtime.InteropServices;
using Sdcb.SimdCodecs.Abstractions;
using Sdcb.SimdCodecs.Jpeg;
using Sdcb.SimdCodecs.Png;

namespace Cityloom.Formats;

/// <summary>Decodes a PNG or a JPEG, whatever its depth, palette or interlacing.</summary>
internal static class PictureFile
{
    private const int MostFileBytes = 1 << 30;

    /// <summary>By its content, since a picture is often saved under the wrong extension.</summary>
    public static RasterContent Read(RasterFile file)
    {
        using var stream = file.Open();
        if (stream.Length > MostFileBytes)
            throw new InputException($"{file.Path}: the file is over the limit of 1 GB for a picture. {Advice.Tile(file.Path)}");
        var start = new byte[Math.Min(stream.Length, 1 << 20)];
        stream.ReadExactly(start);
        return start is [0xff, 0xd8, ..] ? Decode<JpegImageDecoder>(file, stream, start)
            : start.AsSpan().StartsWith("RIFF"u8) ? throw new ForeignFormatException("a WebP picture")
            : Decode<PngImageDecoder>(file, stream, start);
    }

    /// <summary>The start of the file is enough to refuse one that is too large.</summary>
    private static RasterContent Decode<TDecoder>(RasterFile file, FileStream stream, byte[] start)
        where TDecoder : IImageDecoder
    {
        bool isJpeg = typeof(TDecoder) == typeof(JpegImageDecoder);
        if (TDecoder.TryReadInfo(start, out var info))
            Raster.CheckSize(info.Width, info.Height, file, isReadWhole: true);

        var bytes = new byte[stream.Length];
        stream.Position = 0;
        stream.ReadExactly(bytes);
        if (!TDecoder.TryReadInfo(bytes, out info) || !HasItsEnd(bytes, isJpeg))
            throw file.Damaged(isJpeg ? "JPEG" : "PNG");
        Raster.CheckSize(info.Width, info.Height, file, isReadWhole: true);
        var format = info.Channels <= 2 ? PixelFormat.GrayAlpha32 : info.BitDepth > 8 ? PixelFormat.Rgba64 : PixelFormat.Rgba32;
        var samples = new byte[info.Width * info.Height * format.BytesPerPixel];
        if (!TDecoder.TryDecodeInto(bytes, samples, info.Width * format.BytesPerPixel, format))
            throw file.Damaged(isJpeg ? "JPEG" : "PNG");

        int width = info.Width;
        var picture = new Bitmap(
            width,
            info.Height,
            (column, row) => PixelOf(samples, format, row * width + column),
            White: info.BitDepth > 8 ? Pixel.Full : byte.MaxValue)
        {
            IsJpeg = isJpeg,
        };
        return RasterContent.Of(picture) with { Orientation = OrientationIn(isJpeg ? ExifOfJpeg(bytes) : ExifOfPng(bytes), file) };
    }

    private static Pixel PixelOf(byte[] samples, PixelFormat format, int index)
    {
        var bytes = samples.AsSpan(index * format.BytesPerPixel, format.BytesPerPixel);
        var words = MemoryMarshal.Cast<byte, ushort>(bytes);
        return format.IsGray ? new(words[0], words[0], words[0], words[1])
            : bytes.Length == 8 ? new(words[0], words[1], words[2], words[3])
            : new(bytes[0] * Pixel.Step, bytes[1] * Pixel.Step, bytes[2] * Pixel.Step, bytes[3] * Pixel.Step);
    }

    /// <summary>A decoder would fill in the rest of a picture that is cut short.</summary>
    private static bool HasItsEnd(ReadOnlySpan<byte> bytes, bool isJpeg) =>
        isJpeg ? bytes[Math.Max(0, bytes.LastIndexOf<byte>([0xff, 0xda]))..].IndexOf<byte>([0xff, 0xd9]) >= 0
            : bytes.LastIndexOf("IEND"u8) >= 0;

    /// <summary>EXIF data is a TIFF with tags and no pixels.</summary>
    private static Orientation OrientationIn(ReadOnlySpan<byte> exif, RasterFile file)
    {
        try
        {
            return exif.IsEmpty ? Orientation.Upright : Orientation.Of(new TiffDirectory(file, new MemoryStream(exif.ToArray())));
        }
        catch (InputException)
        {
            file.Assume($"its EXIF data is damaged, so it is taken to be stored upright.");
            return Orientation.Upright;
        }
    }

    /// <summary>Before the pixels come segments, each of a marker, a length that counts itself, and data.</summary>
    private static ReadOnlySpan<byte> ExifOfJpeg(ReadOnlySpan<byte> bytes)
    {
        const byte Application1 = 0xe1, StartOfScan = 0xda;
        for (var rest = bytes[2..]; rest is [0xff, not StartOfScan and var marker, var high, var low, ..];)
        {
            int end = Math.Clamp(2 + (high << 8 | low), 4, rest.Length);
            if (marker == Application1 && rest[4..end].StartsWith("Exif\0\0"u8))
                return rest[10..end];
            rest = rest[end..];
        }
        return [];
    }

    /// <summary>After its signature a PNG is chunks, each of a length, a name, data and a checksum.</summary>
    private static ReadOnlySpan<byte> ExifOfPng(ReadOnlySpan<byte> bytes)
    {
        for (var rest = bytes[8..]; rest.Length >= 12;)
        {
            int length = (int)Math.Min(BinaryPrimitives.ReadUInt32BigEndian(rest), rest.Length - 12);
            if (rest[4..].StartsWith("eXIf"u8))
                return rest.Slice(8, length);
            rest = rest[(12 + length)..];
        }
        return [];
    }
}
