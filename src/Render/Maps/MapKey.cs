using static System.FormattableString;

namespace Cityloom.Render;

/// <summary>The column beside a map: the city's name and figures, the legend, and the scale bar.</summary>
internal sealed class MapKey(IPage page, Bounds area)
{
    private const double RowHeight = 25;
    private const double SwatchWidth = 26;
    private const double ScaleHeight = 70;

    private static readonly TextStyle Label = new(13.5, Palette.Ink);
    private static readonly TextStyle Note = new(12.5, Palette.FaintInk);
    private static readonly TextStyle Heading = new(12.5, Palette.FaintInk, Bold: true);

    private double y = area.South;

    public void Draw(CityLayout city, double pointsPerMetre)
    {
        var figures = new CityStatistics(city);
        page.BeginGroup("title");
        DrawTitle(city, figures);
        page.EndGroup();
        page.BeginGroup("legend");
        DrawUses(figures);
        DrawFeatures(city, figures);
        page.EndGroup();
        page.BeginGroup("scale");
        DrawScale(pointsPerMetre);
        page.EndGroup();
    }

    private static string Distance(double metres) => metres >= 1000 ? Invariant($"{metres / 1000:0.##} km") : Invariant($"{metres:0} m");

    private void DrawTitle(CityLayout city, CityStatistics figures)
    {
        Line(city.Name, new TextStyle(32, Palette.Ink, Bold: true), 32);
        y += 8;
        Line($"{city.Model.Name}, {city.Core.Name} core", Note, 19);
        Line(Invariant($"{Distance(city.Settings.Diameter)}, {Path.GetFileName(city.Settings.Terrain)}, seed {city.Settings.Seed}"), Note, 19);
        if (figures.Districts > 0)
            Line(Invariant($"{figures.Districts:N0} {(figures.Districts == 1 ? "district" : "districts")} on {figures.Area / 1e6:#,0.0#} km²"), Note, 19);
    }

    private void DrawUses(CityStatistics figures)
    {
        if (figures.Uses.Count == 0)
            return;
        Line("Land use", Heading, 42);
        y += 6;

        // A model may have more uses than fit at the usual height.
        double row = Math.Min(RowHeight, (area.North - y - ScaleHeight - 7 * RowHeight) / figures.Uses.Count), scale = row / RowHeight;
        foreach (var (use, _, covered) in figures.Uses)
        {
            y += row;
            var swatch = new Bounds(area.West, y - 14 * scale, area.West + SwatchWidth, y + 4 * scale);
            page.Fill(swatch, Colour.Of(use.Colour));
            page.Frame(swatch, Palette.StreetEdge, 0.6);
            Fitted(use.Label, area.West + SwatchWidth + 10, area.East - 42, Label with { Size = Label.Size * Math.Sqrt(scale) });
            if (covered > 0)
                page.Text(Invariant($"{100 * covered / figures.Area:0.0}%"), new Vec2(area.East, y), Note with { Size = Note.Size * Math.Sqrt(scale), Alignment = Alignment.Right });
        }
    }

    private void DrawFeatures(CityLayout city, CityStatistics figures)
    {
        y += 20;
        if (figures.HighwayLength > 0)
            Sample("Highway", (Palette.HighwayEdge, 6), (Palette.Highway, 4));
        if (figures.RoadLength > figures.HighwayLength)
            Sample("Primary street", (Palette.StreetEdge, 4.2), (Palette.Street, 2.6));
        if (city.WaterRings().Any())
            Sample("Water", (Palette.Shoreline, 10), (Palette.Water, 8.6));
        if (city.Terrain is { } terrain)
            Sample(Invariant($"Contours, every {TerrainMarks.ContourInterval(terrain)} m"), (Palette.Contour.WithOpacity(0.5), 0.8));
    }

    private void Sample(string label, params (Colour Colour, double Width)[] strokes)
    {
        y += RowHeight;
        foreach (var (colour, width) in strokes)
            page.Stroke([[new Vec2(area.West + 4, y - 5), new Vec2(area.West + SwatchWidth - 4, y - 5)]], colour, width);
        Fitted(label, area.West + SwatchWidth + 10, area.East, Label);
    }

    private void DrawScale(double pointsPerMetre)
    {
        double metres = RoundNumbers.AtLeast(0.3 * area.Width / pointsPerMetre), length = metres * pointsPerMetre;
        var bar = new Bounds(area.West, area.North - 6, area.West + length, area.North);
        for (int quarter = 0; quarter < 4; quarter += 2)
            page.Fill(bar with { West = bar.West + length * quarter / 4, East = bar.West + length * (quarter + 1) / 4 }, Palette.Ink);
        page.Frame(bar, Palette.Ink, 0.8);
        page.Text("0", new Vec2(bar.West, bar.South - 7), Label);
        page.Text(Distance(metres), new Vec2(bar.East, bar.South - 7), Label with { Alignment = Alignment.Right });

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
