using System.IO.Compression;

namespace Cityloom.Formats;

/// <summary>Undoes the compressions of TIFF. Each fills its buffer, or throws <see cref="InvalidDataException"/> or an I/O error.</summary>
internal static class TiffCompression
{
    public const int None = 1;

    public delegate void Unpacker(ArraySegment<byte> packed, Span<byte> unpacked);

    public static Unpacker? For(int compression) => compression switch
    {
        None => (packed, unpacked) => Drain(Open(packed), unpacked),
        5 => Lzw,
        8 or 32946 => (packed, unpacked) => Drain(new ZLibStream(Open(packed), CompressionMode.Decompress), unpacked),
        32773 => PackBits,
        50000 => Zstd,
        _ => null,
    };

    public static string NameOf(int compression) => compression switch
    {
        2 or 3 or 4 => "CCITT",
        6 or 7 => "JPEG",
        34887 => "LERC",
        34925 => "LZMA",
        50001 => "WebP",
        50002 or 52546 => "JPEG XL",
        _ => FormattableString.Invariant($"number {compression}"),
    };

    private static MemoryStream Open(ArraySegment<byte> bytes) => new(bytes.Array!, bytes.Offset, bytes.Count);

    private static void Drain(Stream stream, Span<byte> unpacked)
    {
        // Reading past the end makes the stream verify its checksum.
        using var source = stream;
        source.ReadExactly(unpacked);
        source.ReadByte();
    }

    private static void Zstd(ArraySegment<byte> packed, Span<byte> unpacked)
    {
        try
        {
            Drain(new ZstdSharp.DecompressionStream(Open(packed)), unpacked);
        }
        catch (ZstdSharp.ZstdException error)
        {
            throw new InvalidDataException(error.Message, error);
        }
    }

    /// <summary>Section 9 of TIFF 6.0: a count, and then so many bytes or one to repeat.</summary>
    private static void PackBits(ArraySegment<byte> packed, Span<byte> unpacked)
    {
        for (ReadOnlySpan<byte> rest = packed; unpacked.Length > 0;)
        {
            int header = rest.Length > 1 ? (sbyte)rest[0] : throw new EndOfStreamException();
            int count = header == sbyte.MinValue ? 0 : Math.Min(Math.Abs(header) + 1, unpacked.Length);
            int taken = header >= 0 ? count : Math.Min(count, 1);
            if (taken >= rest.Length)
                throw new EndOfStreamException();
            if (header >= 0)
                rest.Slice(1, count).CopyTo(unpacked);
            else
                unpacked[..count].Fill(rest[1]);
            unpacked = unpacked[count..];
            rest = rest[(1 + taken)..];
        }
    }

    /// <summary>Section 13. Every string of the table is a stretch of what has been unpacked, so the table holds only where.</summary>
    private static void Lzw(ArraySegment<byte> packed, Span<byte> unpacked)
    {
        const int Clear = 256, End = 257, FirstString = 258, Codes = 4096;
        Span<(int Start, int Length)> strings = stackalloc (int, int)[Codes];
        int next = FirstString, read = 0, bits = 0, held = 0;
        for (int at = 0; at < unpacked.Length;)
        {
            // Codes widen one string early. The entry for each string is made at once, and ends with the first byte of the next.
            int width = Math.Min(12, int.Log2(next) + 1);
            for (; held < width; held += 8)
                bits = bits << 8 | (read < packed.Count ? packed[read++] : throw new EndOfStreamException());
            int code = bits >> (held -= width) & ((1 << width) - 1);
            if (code == Clear)
            {
                next = FirstString;
                continue;
            }

            if (code == End || code >= next)
                throw new InvalidDataException("An LZW code is out of place.");
            var (start, length) = code < Clear ? (at, 1) : strings[code];
            unpacked[at] = (byte)code;
            for (int i = 0; i < length && at + i < unpacked.Length; i++)
                unpacked[at + i] = unpacked[start + i];
            if (next < Codes)
                strings[next++] = (at, length + 1);
            at += length;
        }
    }
}
