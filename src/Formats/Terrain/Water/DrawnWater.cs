namespace Cityloom.Formats;

/// <summary>Polygons and lines in degrees, as a map that is 1 in the water and 0 elsewhere.</summary>
/// <param name="parts">Each with its width in metres, if it is a line.</param>
/// <param name="frame">Turns degrees into metres.</param>
/// <param name="isPinned">Whether the frame stays as it is when the origin moves, as on ground with no place of its own.</param>
/// <param name="offset">Where the frame's origin is on the map.</param>
internal sealed class DrawnWater(List<(GeoPart Part, double Width)> parts, LocalFrame frame, bool isPinned, Vec2 offset) : HeightMap
{
    public override Bounds Bounds => Bounds.Of([.. parts.SelectMany(one => InMetres(one.Part.Lines[0]))]);

    public override double Resolution => 1;

    public override HeightMap CentredOn(Vec2 point) =>
        isPinned ? new DrawnWater(parts, frame, true, offset - point)
            : new DrawnWater(parts, new LocalFrame(frame.ToEarth(point)), false, default);

    public override float[] Sample(GridLayout grid)
    {
        var water = new float[grid.Count];
        foreach (var (part, width) in parts)
        {
            var lines = Array.ConvertAll(part.Lines, InMetres);
            foreach (int cell in part.IsArea ? Within(lines, grid) : Along(lines[0], width, grid))
                water[cell] = 1;
        }
        return water;
    }

    private static IEnumerable<int> Within(Vec2[][] rings, GridLayout grid)
    {
        var shape = new Lazy<ShapeIndex>(() => new ShapeIndex(rings));
        return grid.CellsIn(Bounds.Of(rings[0])).Where(cell => shape.Value.Contains(cell.Centre)).Select(cell => cell.Cell);
    }

    private static IEnumerable<int> Along(Vec2[] line, double width, GridLayout grid) =>
        grid.CellsAlong(line, Math.Max(width / 2, GridLayout.NarrowestRiver * grid.CellSize)).Select(cell => cell.Cell);

    private Vec2[] InMetres(Vec2[] line) => Array.ConvertAll(line, place => frame.ToMetres(new GeoPoint(place.X, place.Y)) + offset);
}
