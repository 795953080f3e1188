using System.Globalization;
using System.Text;
using SkiaSharp;

namespace Cityloom.Render;

/// <summary>The map's typeface, Inter, which Typeface.targets embeds because a machine may have no fonts.</summary>
internal static class Lettering
{
    private const double SmallestSize = 10;
    private const int MostLetters = 120;

    private static readonly SKTypeface Regular = Load("Regular");
    private static readonly SKTypeface Bold = Load("SemiBold");

    public static SKFont FontFor(TextStyle style) =>
        new(style.Bold ? Bold : Regular, (float)style.Size) { Subpixel = true, Hinting = SKFontHinting.None, LinearMetrics = true };

    /// <summary>One line of a text, with what XML cannot hold or a font cannot draw replaced.</summary>
    public static string Printable(string text) => string.Concat(text.EnumerateRunes()
        .Select(letter => Rune.IsControl(letter) ? new Rune(' ') : letter.Value is 0xFFFE or 0xFFFF ? Rune.ReplacementChar : letter))
        .Normalize();

    /// <summary>Shrinks a text until it fits a width, and cuts it short if that is not enough.</summary>
    public static (string Text, TextStyle Style) Fit(string text, TextStyle style, double width)
    {
        var letters = new StringInfo(text = Printable(text));
        if (Measure(text, style) is var natural && natural > width)
            style = style with { Size = Math.Max(Math.Min(SmallestSize, style.Size), Math.Floor(10 * style.Size * width / natural) / 10) };
        for (int kept = Math.Min(letters.LengthInTextElements - 1, MostLetters); kept > 0 && Measure(text, style) > width; kept--)
            text = letters.SubstringByTextElements(0, kept) + "…";
        return (text, style);
    }

    /// <summary>Breaks a text between words into lines that fit a width.</summary>
    public static List<string> Wrap(string text, TextStyle style, double width)
    {
        var lines = new List<string>();
        foreach (string word in text.Split(' '))
        {
            if (lines.Count > 0 && Measure($"{lines[^1]} {word}", style) <= width)
                lines[^1] += $" {word}";
            else
                lines.Add(word);
        }
        return lines;
    }

    private static double Measure(string text, TextStyle style)
    {
        using var font = FontFor(style);
        return font.MeasureText(text);
    }

    private static SKTypeface Load(string weight)
    {
        using var file = typeof(Lettering).Assembly.GetManifestResourceStream($"Inter-{weight}.ttf");
        using var data = SKData.Create(file);
        return SKTypeface.FromData(data);
    }
}
