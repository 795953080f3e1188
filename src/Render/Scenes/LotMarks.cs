namespace Cityloom.Render;

/// <summary>How lots and buildings are drawn. From afar, whole rows of lots in their use's colour; closer, each lot and building.</summary>
internal static class LotMarks
{
    // In points a metre.
    private const double BuildingScale = 0.09;
    private const double LotLineScale = 0.7;

    /// <summary>A block is drawn, as courtyards and gardens, if lots take this share of it; otherwise it is still country.</summary>
    private const double BuiltUp = 0.55;

    public static IEnumerable<Mark> Lots(List<(Block, Shape)> blocks, List<(Lot, Outline)> lots, LandUseModel model, bool hasBuildings)
    {
        var taken = lots.AggregateBy(lot => lot.Item1.Block, 0.0, (area, lot) => area + lot.Item2.Area).ToDictionary();
        var builtUp = blocks.Where(block => taken.GetValueOrDefault(block.Item1.Id) > BuiltUp * block.Item2.Area);
        Polygon[] courtyards = [.. builtUp.SelectMany(block => block.Item2.Polygons)];
        yield return new Fill(courtyards, Palette.Courtyard) { IsFine = true, Scales = From(BuildingScale) };

        double switchOver = hasBuildings ? BuildingScale : double.MaxValue;
        foreach (var ofUse in Rows(lots, model).GroupBy(row => (row.Use.Index, row.IsOpen)).OrderBy(group => group.Key))
        {
            Polygon[] rows = [.. ofUse.Select(row => new Polygon(row.Outline, []))];
            var colour = Colour.Of(model.Uses[ofUse.Key.Index].Colour);
            yield return new Fill(rows, colour) { IsFine = true, Scales = new Interval(0, switchOver) };
            bool isGreen = model.Uses[ofUse.Key.Index].Category == "green";
            double paleness = !ofUse.Key.IsOpen ? Math.Max(0.5, 0.9 - Lightness(colour)) : isGreen ? 0.25 : 0.78;
            yield return new Fill(rows, colour.Toward(Palette.Paper, paleness)) { IsFine = true, Scales = From(switchOver) };
        }
        yield return new Stroke([.. lots.Select(lot => lot.Item2.Points)], Palette.LotLine, new Size(0, 0.6))
        {
            IsClosed = true,
            IsFine = true,
            Scales = From(LotLineScale),
        };
    }

    public static IEnumerable<Mark> Buildings(List<(Building, Outline)> buildings, LandUseModel model)
    {
        foreach (var ofUse in buildings.GroupBy(building => building.Item1.Use.Index).OrderBy(group => group.Key))
        {
            Polygon[] outlines = [.. ofUse.Select(building => new Polygon(building.Item2.Points, []))];
            yield return new Fill(outlines, RoofOf(model.Uses[ofUse.Key])) { IsFine = true, Scales = From(BuildingScale) };
        }
        yield return new Stroke([.. buildings.Select(found => found.Item2.Points)], Palette.LotLine.WithOpacity(0.4), new Size(0, 0.6))
        {
            IsClosed = true,
            IsFine = true,
            Scales = From(LotLineScale),
        };
    }

    /// <summary>The use's colour, and the paler that is, the more it is darkened to stand out from its lot.</summary>
    public static Colour RoofOf(LandUse use)
    {
        var colour = Colour.Of(use.Colour);
        double depth = Math.Max(0, Lightness(colour) - 0.55);
        byte Deepened(byte level) => (byte)(255 * Math.Pow(level / 255.0, 1 + 2.2 * depth) * (1 - 0.4 * depth));
        return new Colour(Deepened(colour.Red), Deepened(colour.Green), Deepened(colour.Blue));
    }

    private static double Lightness(Colour colour) => (colour.Red + 2.0 * colour.Green + colour.Blue) / (4 * 255);

    private static Interval From(double scale) => new(scale, double.MaxValue);

    /// <summary>Joins four-sided lots of one use that stand side by side, and are about as deep, into one shape.</summary>
    private static IEnumerable<(UseId Use, bool IsOpen, Vec2[] Outline)> Rows(List<(Lot, Outline)> lots, LandUseModel model)
    {
        static bool Continues(Vec2[] row, Vec2[] lot) => row.Length == 4 && lot.Length == 4
            && row[1].DistanceTo(lot[0]) + Polyline.DistanceToSegment(row[1], row[0], lot[1]) < 0.1
            && row[2].DistanceTo(lot[3]) + Polyline.DistanceToSegment(row[2], row[3], lot[2]) < 0.5;
        for (int i = 0; i < lots.Count;)
        {
            var first = lots[i].Item1;
            var row = lots[i].Item2.Points;
            for (i++; i < lots.Count && (lots[i].Item1.Use, lots[i].Item1.Kind) == (first.Use, first.Kind); i++)
            {
                var next = lots[i].Item2.Points;
                if (!Continues(row, next))
                    break;
                row = [row[0], next[1], next[2], row[3]];
            }
            yield return (first.Use, model.LotKinds[first.Kind.Index].Form == BuildingForm.Open, row);
        }
    }
}
