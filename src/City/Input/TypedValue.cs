using System.Globalization;
using System.Numerics;

namespace Cityloom.City;

/// <summary>A setting's value as someone typed it.</summary>
/// <param name="Text">The value.</param>
/// <param name="Where">The option, or the file and key, to name in an error.</param>
internal readonly record struct TypedValue(string Text, InputPlace Where)
{
    public string Word => Text.Trim().ToLowerInvariant();

    public string WordOrPath => InputFile.LooksLikePath(Text) ? Text : Word;

    /// <summary>Scripts write 4.0 or 9e3 for a whole number. 50.000 may mean fifty thousand, so it is refused.</summary>
    public T Whole<T>() where T : IBinaryInteger<T>, IMinMaxValue<T> =>
        T.TryParse(
            Text.EndsWith(".0", StringComparison.Ordinal) ? Text[..^2] : Text,
            NumberStyles.Integer | NumberStyles.AllowExponent,
            CultureInfo.InvariantCulture,
            out var whole)
            ? whole
            : throw Expected(BigInteger.TryParse(Text, CultureInfo.InvariantCulture, out _) ? "in range" : "a whole number");

    public double Number() => Parse(Text) ?? throw Expected("a number, with a point for decimals, such as 2.5");

    public double Metres()
    {
        // Scaled as a decimal, so that 1.1km is exactly 1100 m.
        var (digits, unit) = Word.EndsWith("km", StringComparison.Ordinal)
            ? (Word[..^2], 1000)
            : (Word.EndsWith('m') ? Word[..^1] : Word, 1);
        return Parse(digits) is { } number
            ? (unit > 1 && Math.Abs(number) < 1e9 ? (double)((decimal)number * unit) : number * unit)
            : throw Expected("a length, with a point for decimals, such as 6500 or 6.5km");
    }

    public (double First, double Second) Pair() =>
        Text.Split(',') is [var first, var second] && Parse(first) is { } one && Parse(second) is { } other
            ? (one, other)
            : throw Expected("two numbers with a comma between them and points for decimals, such as -114.05,46.87");

    /// <summary>Numbers typed as a=1,b=2, in the order of their names; null for one that is left out.</summary>
    public double?[] Amounts(string[] names)
    {
        var given = new double?[names.Length];
        foreach (string item in Text.Split([',', '+'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries))
        {
            if (item.Split('=') is not [var name, var number])
                throw Where.Fault($"'{item}' is not a name and a number, such as {names[0]}=12.5.");
            int place = Names.IndexOf(name, names, Where);
            given[place] = given[place] is null
                ? (this with { Text = number.TrimEnd('%') }).Number()
                : throw Where.Fault($"{names[place]} is given twice.");
        }
        return given;
    }

    /// <summary>The words of each part between semicolons.</summary>
    public IEnumerable<string[]> Phrases() =>
        Text.Split(';').Select(part => part.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)).Where(words => words.Length > 0);

    private static double? Parse(string text) =>
        TextInput.Number(text.Replace('\u2212', '-')) is { } number && double.IsFinite(number) ? number : null;

    private InputException Expected(string what) => Where.Fault($"'{Names.Shortened(Text)}' is not {what}.");
}
