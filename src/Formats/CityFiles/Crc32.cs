namespace Cityloom.Formats;

/// <summary>Arithmetic on gzip's checksums. Each is a polynomial over two values, with x to the power 0 in its highest bit.</summary>
internal static class Crc32
{
    private const uint Modulus = 0xedb88320;
    private const uint One = 1u << 31;

    /// <summary>To multiply by x to the power 8 is to move on by one byte.</summary>
    private const uint OneByte = One >> 8;

    /// <summary>The checksum of two runs of bytes, one after the other, from the checksum of each.</summary>
    public static uint Join(uint first, uint second, long secondLength)
    {
        uint shift = OneByte;
        for (long bytes = secondLength; bytes > 0; bytes >>= 1)
        {
            if ((bytes & 1) != 0)
                first = Multiply(first, shift);
            shift = Multiply(shift, shift);
        }
        return first ^ second;
    }

    private static uint Multiply(uint left, uint right)
    {
        uint product = 0;
        for (uint term = One; term != 0; term >>= 1)
        {
            if ((left & term) != 0)
                product ^= right;
            right = (right & 1) != 0 ? (right >> 1) ^ Modulus : right >> 1;
        }
        return product;
    }
}
