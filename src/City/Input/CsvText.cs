using System.Buffers;
using System.Text;

namespace Cityloom.City;

/// <summary>Makes a cell of a CSV file out of any text.</summary>
internal static class CsvText
{
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create("\",;\t\r\n");

    /// <summary>Text that a spreadsheet would run as a formula gets an apostrophe before it.</summary>
    /// <remarks>
    /// That holds after a semicolon, a tab or a line's end too, where a spreadsheet set for another locale starts a new cell.
    /// </remarks>
    public static string Text(string? text)
    {
        var cell = new StringBuilder();
        bool startsCell = true;
        foreach (char letter in text ?? "")
        {
            cell.Append(startsCell && letter is '=' or '+' or '-' or '@' ? "'" : "").Append(letter);
            startsCell = letter is ';' or '\t' or '\r' or '\n' || (startsCell && (letter == '"' || char.IsWhiteSpace(letter)));
        }
        return text.AsSpan().ContainsAny(NeedQuotes) ? $"\"{cell.Replace("\"", "\"\"")}\"" : cell.ToString();
    }
}
