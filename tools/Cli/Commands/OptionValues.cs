using System.CommandLine;
using static System.FormattableString;

namespace Cityloom.Cli;

internal static class OptionValues
{
    /// <summary>An option's whole number, or null if it is not given.</summary>
    public static int? Whole(this ParseResult parsed, Option<string> option, int least = int.MinValue, int most = int.MaxValue)
    {
        if (parsed.GetValue(option) is not { } text)
            return null;
        int number = new TypedValue(text, option.Name).Whole<int>();
        return number >= least && number <= most
            ? number
            : throw new InputException(Invariant($"{option.Name}: {number} is outside {least} to {most}."));
    }
}
