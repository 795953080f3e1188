using System.Buffers.Binary;
using System.Runtime.InteropServices;

namespace Cityloom.Formats;

/// <summary>The kinds of number, as TIFF counts them.</summary>
internal enum NumberKind
{
    Unsigned = 1,
    Signed = 2,
    Float = 3,
}

/// <summary>How a binary file holds one number.</summary>
internal readonly record struct SampleKind(NumberKind Kind, int Bytes)
{
    public bool IsReadable => Enum.IsDefined(Kind) && Bytes is 1 or 2 or 4 or 8 && this != new SampleKind(NumberKind.Float, 1);

    public double Largest => Math.Pow(256, Bytes) - 1;

    /// <summary>Turns each sample's bytes end for end.</summary>
    public void Swap(Span<byte> samples)
    {
        if (Bytes == 2)
            BinaryPrimitives.ReverseEndianness(MemoryMarshal.Cast<byte, ushort>(samples), MemoryMarshal.Cast<byte, ushort>(samples));
        else if (Bytes == 4)
            BinaryPrimitives.ReverseEndianness(MemoryMarshal.Cast<byte, uint>(samples), MemoryMarshal.Cast<byte, uint>(samples));
        else if (Bytes == 8)
            BinaryPrimitives.ReverseEndianness(MemoryMarshal.Cast<byte, ulong>(samples), MemoryMarshal.Cast<byte, ulong>(samples));
    }

    /// <summary>One of some little-endian samples.</summary>
    public double At(ReadOnlySpan<byte> samples, int index)
    {
        var bytes = samples[(index * Bytes)..];
        return (Kind, Bytes) switch
        {
            (NumberKind.Float, 4) => BinaryPrimitives.ReadSingleLittleEndian(bytes),
            (NumberKind.Float, 8) => BinaryPrimitives.ReadDoubleLittleEndian(bytes),
            (NumberKind.Float, _) => (double)BinaryPrimitives.ReadHalfLittleEndian(bytes),
            (NumberKind.Signed, 1) => (sbyte)bytes[0],
            (NumberKind.Signed, 2) => BinaryPrimitives.ReadInt16LittleEndian(bytes),
            (NumberKind.Signed, 4) => BinaryPrimitives.ReadInt32LittleEndian(bytes),
            (NumberKind.Signed, _) => BinaryPrimitives.ReadInt64LittleEndian(bytes),
            (_, 1) => bytes[0],
            (_, 2) => BinaryPrimitives.ReadUInt16LittleEndian(bytes),
            (_, 4) => BinaryPrimitives.ReadUInt32LittleEndian(bytes),
            _ => BinaryPrimitives.ReadUInt64LittleEndian(bytes),
        };
    }

    /// <summary>Whether samples make more sense end for end: floats are then of a usual size, and whole numbers smoother.</summary>
    public bool LooksSwapped(ReadOnlySpan<byte> samples)
    {
        byte[] swapped = [.. samples];
        Swap(swapped);
        if (Kind == NumberKind.Float)
            return Oddities(swapped) < Oddities(samples);

        // If one byte never changes, either order is as smooth as the other.
        var (first, last) = (Changes(samples), Changes(swapped));
        return first > 0 && first < last;
    }

    private int Oddities(ReadOnlySpan<byte> samples)
    {
        int count = 0;
        for (int i = 0; i < samples.Length / Bytes; i++)
            count += Math.Abs(At(samples, i)) is 0 or (> 1e-9 and < 1e6) ? 0 : 1;
        return count;
    }

    /// <summary>How far the first byte moves from each sample to the next, in all.</summary>
    private long Changes(ReadOnlySpan<byte> samples)
    {
        long sum = 0;
        for (int i = Bytes; i < samples.Length; i += Bytes)
            sum += Math.Abs(samples[i] - samples[i - Bytes]);
        return sum;
    }
}
