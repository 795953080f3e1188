using System.Text.Json;

namespace Cityloom.City;

/// <summary>The names that users type and files hold, and what to say when one is not known.</summary>
internal static class Names
{
    private const int LongestQuote = 120;

    /// <summary>A name's letters and digits in lower case, since programs part the words of one name differently.</summary>
    public static string Bare(string name) => string.Concat(name.Where(char.IsAsciiLetterOrDigit)).ToLowerInvariant();

    /// <summary>An enum member in lower case with hyphens: LowMountain is low-mountain.</summary>
    public static string Of(Enum member) => JsonNamingPolicy.KebabCaseLower.ConvertName(member.ToString());

    /// <summary>The names of all members, in the order of their values.</summary>
    public static string[] All<T>() where T : struct, Enum => Array.ConvertAll(Enum.GetValues<T>(), member => Of(member));

    /// <summary>Whether a name can stand as it is in an option, a CSV cell or an SVG id.</summary>
    public static bool IsPlain(string name) =>
        name is [>= 'a' and <= 'z', ..] && name.All(letter => char.IsAsciiLetterLower(letter) || letter is (>= '0' and <= '9') or '-');

    /// <summary>The place of a name among the known ones, in any letter case.</summary>
    /// <param name="name">The name as given.</param>
    /// <param name="known">The names allowed.</param>
    /// <param name="where">The option, or the file and key, to name in an error.</param>
    public static int IndexOf(string name, IReadOnlyList<string> known, InputPlace where)
    {
        for (int i = 0; i < known.Count; i++)
        {
            if (known[i].Equals(name.Trim(), StringComparison.OrdinalIgnoreCase))
                return i;
        }
        throw Unknown(name, known, where);
    }

    public static InputException Unknown(string name, IReadOnlyList<string> known, InputPlace where, string otherwise = "")
    {
        string hint = Nearest(name, known) is { } close ? $" Did you mean '{close}'?"
            : known.Count > 1 ? $" The nearest is '{known.MinBy(candidate => EditDistance(name, candidate))}'."
            : "";
        return where.Fault($"'{Shortened(name)}' is not known.{hint} Choose from {string.Join(", ", known)}{otherwise}.");
    }

    /// <summary>As much of a user's text as an error should quote.</summary>
    public static string Shortened(string text) => text.Length <= LongestQuote ? text : text[..LongestQuote] + "...";

    /// <summary>The known name that a mistyped one is most like, if any is close.</summary>
    public static string? Nearest(string name, IReadOnlyList<string> known) =>
        known.Where(candidate => EditDistance(name, candidate) <= 1 + candidate.Length / 4)
            .MinBy(candidate => EditDistance(name, candidate));

    private static int EditDistance(string typed, string known)
    {
        typed = Shortened(typed).Trim().ToLowerInvariant();
        known = known.ToLowerInvariant();
        int[] distances = [.. Enumerable.Range(0, known.Length + 1)];
        foreach (char letter in typed)
        {
            int diagonal = distances[0]++;
            for (int i = 1; i <= known.Length; i++)
            {
                int replaced = diagonal + (letter == known[i - 1] ? 0 : 1);
                diagonal = distances[i];
                distances[i] = Math.Min(replaced, Math.Min(distances[i], distances[i - 1]) + 1);
            }
        }
        return distances[^1];
    }
}
