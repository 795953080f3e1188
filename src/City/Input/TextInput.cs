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
        using var file = OpenSeekable(path, mostBytes);
        return Read(file, path, mostBytes);
    }

    /// <summary>A file that can be read more than once. Of a pipe it is a copy, which ends soon after so many bytes.</summary>
    public static Stream OpenSeekable(string path, int mostBytes)
    {
        var file = InputFile.Open(path);
        if (file.CanSeek && file.Length > 0)
            return file;

        using var pipe = file;
        var copy = new MemoryStream();
        var piece = new byte[1 << 14];
        for (int count; copy.Length <= mostBytes && (count = pipe.Read(piece)) > 0;)
            copy.Write(piece, 0, count);
        copy.Position = 0;
        return copy;
    }

    /// <summary>The whole text of a file from <see cref="OpenSeekable"/>.</summary>
    public static string Read(Stream file, string path, int mostBytes)
    {
        if (file.Length > mostBytes)
            throw new InputException($"{path}: the file is over the limit of {mostBytes >> 20} MB. Simplify it, or check the path.");

        try
        {
            file.Position = 0;
            return Open(file).ReadToEnd();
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
