namespace Cityloom.Formats;

/// <summary>A square of whole numbers around a city's centre. A pixel takes the value at its middle, and is never a blend.</summary>
internal sealed class MaskRaster(double metresAcross, int size)
{
    private readonly List<double> crossings = [];

    public GridLayout Grid { get; } = new(new Vec2(1, 1) * ((metresAcross / size - metresAcross) / 2), metresAcross / size, size, size);

    /// <summary>Row by row from the south-west.</summary>
    public ushort[] Values { get; } = new ushort[size * size];

    /// <summary>Fills what lies within an odd number of the rings.</summary>
    public void Fill(ReadOnlySpan<Vec2[]> rings, int value)
    {
        double south = double.MaxValue, north = double.MinValue;
        foreach (var ring in rings)
        {
            var bounds = Bounds.Of(ring);
            (south, north) = (Math.Min(south, bounds.South), Math.Max(north, bounds.North));
        }
        for (int row = FirstFrom(south), end = FirstFrom(north); row < end; row++)
        {
            FindCrossings(rings, Grid.CentreOf(0, row).Y);
            for (int i = 0; i + 1 < crossings.Count; i += 2)
                Values.AsSpan(row * size, size)[FirstFrom(crossings[i])..FirstFrom(crossings[i + 1])].Fill((ushort)value);
        }
    }

    /// <summary>Draws a line at least a pixel wide, so that a narrow street does not break up.</summary>
    public void Stroke(Vec2[] line, double width, int value)
    {
        double reach = Math.Max(width, Grid.CellSize) / 2;
        for (int i = 1; i < line.Length; i++)
        {
            foreach (var (cell, centre) in Grid.CellsIn(Bounds.Of([line[i - 1], line[i]]).Grown(reach)))
            {
                if (Polyline.DistanceToSegment(centre, line[i - 1], line[i]) <= reach)
                    Values[cell] = (ushort)value;
            }
        }
    }

    /// <summary>The first row or column whose middle is at a coordinate or beyond.</summary>
    private int FirstFrom(double metres) => (int)Math.Clamp(Math.Ceiling((metres - Grid.First.X) / Grid.CellSize), 0, size);

    private void FindCrossings(ReadOnlySpan<Vec2[]> rings, double y)
    {
        crossings.Clear();
        foreach (var ring in rings)
        {
            for (int i = 0, previous = ring.Length - 1; i < ring.Length; previous = i++)
            {
                var (from, to) = (ring[previous], ring[i]);
                if (from.Y > y != to.Y > y)
                    crossings.Add(from.Toward(to, (y - from.Y) / (to.Y - from.Y)).X);
            }
        }
        crossings.Sort();
    }
}
