using System.Globalization;
using System.Text;

namespace Cityloom.City;

/// <summary>Reads text as editors save it: UTF-8 or UTF-16, with a byte-order mark or without.</summary>
internal static class TextInput
{
    public static StreamReader Open(Stream file)
    {
        // Text starts with a letter of ASCII, which in UTF-16 has a zero byte beside it.
        Span<byte> start = [1, 1];
        file.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        file.Position = 0;
        Encoding encoding = start[0] == 0 ^ start[1] == 0
            ? new UnicodeEncoding(bigEndian: start[0] == 0, byteOrderMark: true)
            : new UTF8Encoding(true, throwOnInvalidBytes: true);
        return new StreamReader(file, encoding, detectEncodingFromByteOrderMarks: true, bufferSize: 1 << 16);
    }

    public static string Load(string path, int mostBytes)
    {
        // A pipe has no length, so it is read until it is too long.
        using var file = InputFile.Open(path);
        var (bytes, piece) = (new MemoryStream(), new byte[1 << 14]);
        long length = file.CanSeek ? file.Length : 0;
        for (int count; length <= mostBytes && (count = file.Read(piece)) > 0; length = Math.Max(length, bytes.Length))
            bytes.Write(piece, 0, count);
        if (length > mostBytes)
            throw new InputException($"{path}: the file is over the limit of {mostBytes >> 20} MB. Simplify it, or check the path.");

        try
        {
            bytes.Position = 0;
            return Open(bytes).ReadToEnd();
        }
        catch (DecoderFallbackException error)
        {
            throw NotUnicode(path, error);
        }
    }

    public static InputException NotUnicode(string path, Exception cause) =>
        new($"{path}: the text is not UTF-8. Save the file as UTF-8.", cause);

    /// <summary>The number that a text spells with a point for decimals, or null.</summary>
    public static double? Number(ReadOnlySpan<char> text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) ? number : null;
}
