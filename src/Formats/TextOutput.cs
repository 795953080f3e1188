using System.Buffers;
using System.Buffers.Text;
using System.Runtime.CompilerServices;

namespace Cityloom.Formats;

/// <summary>Streams UTF-8 text that is escaped already. A city is millions of numbers, and a general writer checks each.</summary>
internal sealed class TextOutput
{
    private const int LongestNumber = 32;

    private readonly byte[] buffer = ArrayPool<byte>.Shared.Rent(1 << 16);
    private readonly Stream stream;
    private int length;

    private TextOutput(Stream stream) => this.stream = stream;

    /// <summary>Lends an output for one stretch of text, all of which is in the stream afterwards.</summary>
    public static void To(Stream stream, Action<TextOutput> write)
    {
        var text = new TextOutput(stream);
        write(text);
        text.Flush();
        ArrayPool<byte>.Shared.Return(text.buffer);
    }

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
    public void WriteDegrees(double degrees) => WriteDecimals(degrees, unitsPerOne: 100_000_000);

    /// <summary>Writes a number with as many decimals as a power of ten has zeros, up to nine.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void WriteDecimals(double number, long unitsPerOne)
    {
        long units = (long)Math.Round(number * unitsPerOne);
        var (whole, fraction) = Math.DivRem(Math.Abs(units), unitsPerOne);
        if (units < 0)
            Write('-');
        Write(whole);

        // The leading 1 keeps the fraction's zeros, and then gives its place to the point.
        var room = Room();
        Utf8Formatter.TryFormat((uint)(unitsPerOne + fraction), room, out int written);
        room[0] = (byte)'.';
        length += written;
    }

    private void Flush()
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
