namespace Cityloom.Render;

/// <summary>The column beside a map: the city's name and figures, the reason for a placement, the legend, and the scale bar.</summary>
internal sealed class MapKey(IPage page, Bounds area)
{
    private const double RowHeight = 25;
    private const double SwatchWidth = 26;
    private const double ScaleHeight = 60;

    private static readonly TextStyle Label = new(13.5, Palette.Ink);
    private static readonly TextStyle Note = new(12.5, Palette.FaintInk);
    private static readonly TextStyle Heading = new(12.5, Palette.FaintInk, Bold: true);

    private double y = area.South;

    public void Draw(CityMap map, double pointsPerMetre)
    {
        page.BeginGroup("title");
        Line(map.Name, new TextStyle(32, Palette.Ink, Bold: true), 32);
        y += 8;
        foreach (string note in map.Notes)
            Line(note, Note, 19);
        if (map.Explanation is { } explanation)
            DrawExplanation(explanation);
        page.EndGroup();

        page.BeginGroup("legend");
        DrawLegend(map.Legend);
        page.EndGroup();
        page.BeginGroup("scale");
        DrawScale(pointsPerMetre);
        page.EndGroup();
    }

    private void DrawExplanation(Explanation explanation)
    {
        // The block keeps its height from step to step, so that the legend stays still in a film.
        double top = y;
        Line(explanation.Heading, Heading, 34);
        foreach (string line in Lettering.Wrap(explanation.Sentence, Label, area.Width).Take(3))
            Line(line, Label, 18);
        y = top + 96;
        var right = Note with { Alignment = Alignment.Right };
        foreach (var (name, chosen, runnerUp) in explanation.Terms
            .Select(term => (term.Name, Decision.Format(term.Chosen), Decision.Format(term.RunnerUp)))
            .Prepend(explanation.Terms.Count > 0 ? ("", "Winner", "Runner-up") : ("", "", "")))
        {
            Line(name, Note, 17);
            page.Text(chosen, new Vec2(area.East - 80, y), right with { Colour = Palette.Ink });
            page.Text(runnerUp, new Vec2(area.East, y), right);
        }
        y = top + 96 + 7 * 17;
    }

    private void DrawLegend(IReadOnlyList<LegendSection> sections)
    {
        // A long legend is squeezed to fit.
        double scale = Math.Min(1, (area.North - ScaleHeight - y) / (RowHeight * sections.Sum(section => section.Entries.Count + 1.7)));
        foreach (var section in sections)
        {
            Line(section.Heading, Heading, 1.6 * RowHeight * scale);
            y += 0.1 * RowHeight * scale;
            foreach (var entry in section.Entries)
            {
                y += RowHeight * scale;
                DrawSymbol(entry, new Vec2(area.West + SwatchWidth / 2, y - 5 * scale), scale);
                Fitted(
                    entry.Label,
                    area.West + SwatchWidth + 10,
                    area.East - (entry.Figure == "" ? 0 : 42),
                    Label with { Size = Label.Size * Math.Cbrt(scale) });
                if (entry.Figure != "")
                    page.Text(
                        entry.Figure,
                        new Vec2(area.East, y),
                        Note with { Size = Note.Size * Math.Cbrt(scale), Alignment = Alignment.Right });
            }
        }
    }

    private void DrawSymbol(LegendEntry entry, Vec2 middle, double scale)
    {
        if (entry.Symbol == Symbol.Area)
        {
            var swatch = new Bounds(middle.X - SwatchWidth / 2, middle.Y - 9 * scale, middle.X + SwatchWidth / 2, middle.Y + 9 * scale);
            page.Fill(swatch, entry.Colour);
            page.Frame(swatch, entry.Edge, 0.6);
            return;
        }
        var reach = new Vec2(entry.Symbol == Symbol.Line ? SwatchWidth / 2 - 3 : 0, 0);
        if (entry.Edge.Alpha > 0)
            page.Stroke([[middle - reach, middle + reach]], entry.Edge, entry.Points + 2);
        page.Stroke([[middle - reach, middle + reach]], entry.Colour, entry.Points);
    }

    private void DrawScale(double pointsPerMetre)
    {
        double metres = RoundNumbers.AtLeast(0.3 * area.Width / pointsPerMetre), length = metres * pointsPerMetre;
        var bar = new Bounds(area.West, area.North - 6, area.West + length, area.North);
        for (int quarter = 0; quarter < 4; quarter += 2)
            page.Fill(bar with { West = bar.West + length * quarter / 4, East = bar.West + length * (quarter + 1) / 4 }, Palette.Ink);
        page.Frame(bar, Palette.Ink, 0.8);
        page.Text("0", new Vec2(bar.West, bar.South - 7), Label);
        page.Text(Legend.Distance(metres), new Vec2(bar.East, bar.South - 7), Label with { Alignment = Alignment.Right });

        var foot = new Vec2(area.East - 9, area.North);
        page.Fill([[foot + new Vec2(0, -28), foot + new Vec2(8, 0), foot + new Vec2(0, -7), foot + new Vec2(-8, 0)]], Palette.Ink);
        page.Text("N", foot + new Vec2(0, -34), Label with { Bold = true, Alignment = Alignment.Centre });
    }

    private void Line(string text, TextStyle style, double advance)
    {
        y += advance;
        Fitted(text, area.West, area.East, style);
    }

    private void Fitted(string text, double left, double right, TextStyle style)
    {
        (text, style) = Lettering.Fit(text, style, right - left);
        page.Text(text, new Vec2(left, y), style);
    }
}
