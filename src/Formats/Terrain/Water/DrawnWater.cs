using static System.FormattableString;

namespace Cityloom.Formats;

/// <summary>Polygons and lines in degrees, laid on a terrain.</summary>
/// <param name="Path">Their file.</param>
/// <param name="ShapesIn">Gives those that touch a window in degrees, and perhaps more.</param>
/// <param name="Frame">Turns degrees into metres.</param>
internal sealed record DrawnWater(string Path, Func<Bounds, WaterShapes> ShapesIn, LocalFrame Frame) : IWaterSource
{
    /// <summary>A river of less than this share of a cell is dropped. Any other is made wide enough for the grid to hold.</summary>
    private const double NarrowestKept = 0.5;

    /// <summary>Where the frame's origin is on ground with no place of its own; null if the frame moves with the map's origin.</summary>
    public Vec2? Pin { get; init; }

    public IWaterSource CentredOn(Vec2 point) =>
        Pin is { } pin ? this with { Pin = pin - point } : this with { Frame = new LocalFrame(Frame.ToEarth(point)) };

    public bool Overlaps(WaterShapes shapes, Bounds ground) =>
        shapes.Parts.Count > 0 && Bounds.Of([.. shapes.Parts.SelectMany(one => InMetres(one.Part.Lines[0]))]).Overlaps(ground);

    public MappedWater Sample(GridLayout grid)
    {
        var corners = Array.ConvertAll(grid.Bounds.Grown(grid.CellSize).Corners(), corner => Frame.ToEarth(corner - (Pin ?? default)));
        var shapes = ShapesIn(Bounds.Of([.. corners.Select(place => new Vec2(place.Longitude, place.Latitude))]));
        var (areas, rivers) = (new float[grid.Count], new float[grid.Count]);
        double narrowest = NarrowestKept * grid.CellSize;
        double leastWidth = 2 * GridLayout.NarrowestRiver * grid.CellSize;
        int dropped = 0, widened = 0;
        foreach (var (part, width) in shapes.Parts)
        {
            var lines = Array.ConvertAll(part.Lines, InMetres);
            if (!Bounds.Of(lines[0]).Grown(width / 2).Overlaps(grid.Bounds))
                continue;
            if (part.IsArea)
            {
                FillWithin(lines, grid, areas);
            }
            else if (width < narrowest)
            {
                dropped++;
            }
            else
            {
                widened += width < leastWidth ? 1 : 0;
                foreach (var (cell, _) in grid.CellsAlong(lines[0], Math.Max(width, leastWidth) / 2))
                    rivers[cell] = 1;
            }
        }

        List<string> notes = [.. shapes.Notes];
        if (dropped > 0)
            notes.Add(Invariant($"{Path}: lines under {narrowest:0.#} m wide are too narrow for the map, and are dropped: {dropped}."));
        if (widened > 0)
            notes.Add(Invariant($"{Path}: lines that are widened to {leastWidth:0} m, the narrowest river that the map holds: {widened}."));
        if (dropped == 0 && !areas.Contains(1) && !rivers.Contains(1))
            notes.Add($"{Path}: none of its water lies on the city's map.");
        return new MappedWater(areas, rivers, notes);
    }

    private static void FillWithin(Vec2[][] rings, GridLayout grid, float[] water)
    {
        var shape = new ShapeIndex(rings);
        foreach (var (cell, centre) in grid.CellsIn(Bounds.Of(rings[0])))
            water[cell] = shape.Contains(centre) ? 1 : water[cell];
    }

    private Vec2[] InMetres(Vec2[] line) =>
        Array.ConvertAll(line, place => Frame.ToMetres(new GeoPoint(place.X, place.Y)) + (Pin ?? default));
}
