using System.Buffers.Binary;
using System.IO.Compression;

namespace Cityloom.Formats;

/// <summary>Packs bytes on many threads into one gzip member (RFC 1952), which is the same for any number of them.</summary>
/// <remarks>
/// Each piece is deflated alone and ends on a whole byte, so the pieces can be joined. A member for each piece would be simpler,
/// but some readers stop after the first.
/// </remarks>
internal static class GzipPacker
{
    private const int BytesPerPiece = 1 << 19;

    /// <summary>The checksum and the length, which end a member.</summary>
    private const int TrailerBytes = 8;

    /// <summary>Gzip's signature, the method deflate, no flags, no date, the fastest packing, and no system in particular.</summary>
    private static ReadOnlySpan<byte> Header => [0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 4, 255];

    /// <summary>An empty block that is marked as the last.</summary>
    private static ReadOnlySpan<byte> LastBlock => [3, 0];

    /// <summary>Takes and gives bytes in parts that follow one another.</summary>
    public static List<byte[]> Pack(List<byte[]> parts, int threads)
    {
        var pieces = Group(parts);
        var packed = Workers.Map(threads, pieces.Count, () => new MemoryStream(), (piece, buffer) => Deflate(pieces[piece], buffer));
        uint checksum = packed.Aggregate(0u, (before, piece) => Crc32.Join(before, piece.Checksum, piece.Length));
        byte[] trailer = BinaryValues.BytesOf(writer =>
        {
            writer.Write(LastBlock);
            writer.Write(checksum);
            writer.Write((uint)packed.Sum(piece => piece.Length));
        });
        return [Header.ToArray(), .. packed.Select(piece => piece.Blocks), trailer];
    }

    /// <summary>Pieces of one size, but for the last.</summary>
    private static List<List<ReadOnlyMemory<byte>>> Group(List<byte[]> parts)
    {
        var pieces = new List<List<ReadOnlyMemory<byte>>>();
        int room = 0;
        foreach (byte[] part in parts)
        {
            for (int taken = 0; taken < part.Length;)
            {
                if (room == 0)
                {
                    pieces.Add([]);
                    room = BytesPerPiece;
                }
                int length = Math.Min(room, part.Length - taken);
                pieces[^1].Add(part.AsMemory(taken, length));
                taken += length;
                room -= length;
            }
        }
        return pieces;
    }

    /// <summary>Packs a piece as a member of its own, which is how .NET gives a checksum, and keeps the blocks up to a flush.</summary>
    private static PackedPiece Deflate(List<ReadOnlyMemory<byte>> piece, MemoryStream buffer)
    {
        buffer.SetLength(0);
        int flushed;
        using (var gzip = new GZipStream(buffer, CompressionLevel.Fastest, leaveOpen: true))
        {
            piece.ForEach(part => gzip.Write(part.Span));
            gzip.Flush();
            flushed = (int)buffer.Length;
        }
        var member = buffer.GetBuffer().AsSpan(0, (int)buffer.Length);
        uint checksum = BinaryPrimitives.ReadUInt32LittleEndian(member[^TrailerBytes..]);
        return new PackedPiece(member[Header.Length..flushed].ToArray(), checksum, piece.Sum(part => part.Length));
    }

    private readonly record struct PackedPiece(byte[] Blocks, uint Checksum, long Length);
}
