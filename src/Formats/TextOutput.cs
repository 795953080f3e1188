using System.Buffers.Text;

namespace Cityloom.Formats;

/// <summary>Streams UTF-8 text that is escaped already. A city is millions of numbers, and a general writer checks each.</summary>
internal sealed class TextOutput(Stream stream)
{
    private const int LongestNumber = 32;

    private readonly byte[] buffer = new byte[1 << 16];
    private int length;

    public void Write(ReadOnlySpan<byte> text)
    {
        if (text.Length > buffer.Length - length)
            Flush();
        if (text.Length > buffer.Length)
        {
            stream.Write(text);
            return;
        }
        text.CopyTo(buffer.AsSpan(length));
        length += text.Length;
    }

    public void Write(char ascii)
    {
        Room()[0] = (byte)ascii;
        length++;
    }

    public void Write(long number)
    {
        Utf8Formatter.TryFormat(number, Room(), out int written);
        length += written;
    }

    /// <summary>Writes a length to the centimetre, without trailing zeros.</summary>
    public void WriteMetres(float metres)
    {
        var (whole, hundredths) = Math.DivRem((long)Math.Round(Math.Abs(metres) * 100.0), 100);
        if (metres < 0)
            Write('-');
        Write(whole);
        if (hundredths == 0)
            return;
        Write('.');
        Write(hundredths / 10);
        if (hundredths % 10 != 0)
            Write(hundredths % 10);
    }

    /// <summary>Writes eight decimals of a degree, about a millimetre.</summary>
    public void WriteDegrees(double degrees)
    {
        const long UnitsPerDegree = 100_000_000;
        long units = (long)Math.Round(degrees * UnitsPerDegree);
        var (whole, fraction) = Math.DivRem(Math.Abs(units), UnitsPerDegree);
        if (units < 0)
            Write('-');
        Write(whole);

        // The leading 1 keeps the fraction's zeros, and then gives its place to the point.
        var room = Room();
        Utf8Formatter.TryFormat((uint)(UnitsPerDegree + fraction), room, out int written);
        room[0] = (byte)'.';
        length += written;
    }

    public void Flush()
    {
        stream.Write(buffer, 0, length);
        length = 0;
    }

    private Span<byte> Room()
    {
        if (buffer.Length - length < LongestNumber)
            Flush();
        return buffer.AsSpan(length);
    }
}
