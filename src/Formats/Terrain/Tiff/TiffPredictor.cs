using System.Numerics;
using System.Runtime.InteropServices;

namespace Cityloom.Formats;

/// <summary>Undoes the differences that a TIFF takes along each row before it compresses, and leaves little-endian samples.</summary>
/// <param name="Number">1 for none, 2 for whole samples, and 3 for the bytes of floats (Adobe's TIFF technical note 3).</param>
/// <param name="Kind">The samples.</param>
/// <param name="Bands">The samples of a pixel.</param>
/// <param name="IsBigEndian">The file's order.</param>
internal readonly record struct TiffPredictor(int Number, SampleKind Kind, int Bands, bool IsBigEndian)
{
    public void Undo(Span<byte> block, int rowBytes)
    {
        if (IsBigEndian && Number != 3)
            Kind.Swap(block);
        var spare = new byte[Number == 3 ? rowBytes : 0];
        for (var rest = block; Number != 1 && rest.Length > 0; rest = rest[rowBytes..])
        {
            var row = rest[..rowBytes];
            switch (Number == 3 ? 1 : Kind.Bytes)
            {
                case 1: Accumulate<byte>(row); break;
                case 2: Accumulate<ushort>(row); break;
                case 4: Accumulate<uint>(row); break;
                default: Accumulate<ulong>(row); break;
            }

            if (Number == 3)
                Interleave(row, spare);
        }

        // Older versions of libtiff turned each float end for end once too often.
        if (IsBigEndian && Number == 3 && Kind.LooksSwapped(block))
            Kind.Swap(block);
    }

    private void Accumulate<T>(Span<byte> row)
        where T : unmanaged, IBinaryInteger<T>
    {
        var samples = MemoryMarshal.Cast<byte, T>(row);
        for (int i = Bands; i < samples.Length; i++)
            samples[i] += samples[i - Bands];
    }

    /// <summary>The row has every sample's highest byte first, and then every sample's next.</summary>
    private void Interleave(Span<byte> row, Span<byte> spare)
    {
        row.CopyTo(spare);
        for (int plane = 0, count = row.Length / Kind.Bytes; plane < Kind.Bytes; plane++)
        {
            for (int i = 0; i < count; i++)
                row[(i + 1) * Kind.Bytes - 1 - plane] = spare[plane * count + i];
        }
    }
}
