using System.Text.RegularExpressions;

namespace Cityloom.City;

/// <summary>Writes a user's text as one word of a command line, which a shell leaves as it is.</summary>
internal static partial class ShellWord
{
    public static string Quote(string word, bool powerShell) =>
        PlainWord().IsMatch(word) && !(powerShell && word.Contains(',')) ? word
        : powerShell ? $"'{PowerShellQuote().Replace(word, "$0$0")}'"
        : $"'{word.Replace("'", @"'\''")}'";

    [GeneratedRegex(@"\A[A-Za-z0-9_.,/-]+\z")]
    private static partial Regex PlainWord();

    /// <summary>PowerShell also ends a quotation at the typographic single quotes.</summary>
    [GeneratedRegex("['\u2018-\u201b]")]
    private static partial Regex PowerShellQuote();
}
