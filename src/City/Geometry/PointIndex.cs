namespace Cityloom.City;

/// <summary>Finds the points near a place, by sorting them into the cells of a grid.</summary>
internal sealed class PointIndex
{
    private const int MostCellsAcross = 1024;

    private readonly GridLayout grid;
    private readonly int[] cellStarts;
    private readonly int[] numbers;
    private readonly Vec2[] sorted;

    /// <param name="points">The points; results are places in this list.</param>
    /// <param name="usualReach">About how far most searches will look, in metres.</param>
    public PointIndex(ReadOnlySpan<Vec2> points, double usualReach)
    {
        var bounds = points.IsEmpty ? default : Bounds.Of(points);
        grid = GridLayout.Within(bounds, Math.Max(usualReach, Math.Max(bounds.Width, bounds.Height) / MostCellsAcross));
        cellStarts = new int[grid.Count + 1];
        numbers = new int[points.Length];
        sorted = new Vec2[points.Length];
        foreach (var point in points)
            cellStarts[grid.CellAt(point)]++;
        for (int cell = 0; cell < grid.Count; cell++)
            cellStarts[cell + 1] += cellStarts[cell];
        for (int i = points.Length - 1; i >= 0; i--)
        {
            int place = --cellStarts[grid.CellAt(points[i])];
            numbers[place] = i;
            sorted[place] = points[i];
        }
    }

    /// <summary>The nearest point within reach that a filter accepts, or -1.</summary>
    public int Nearest(Vec2 place, double reach, Func<int, bool>? accepts = null) => Search(place, reach, accepts).Number;

    /// <summary>The distance to the nearest point, or the reach if none is nearer.</summary>
    public double DistanceTo(Vec2 place, double reach) => Math.Sqrt(Search(place, reach, null).Squared);

    public bool AnyWithin(Vec2 place, double reach) => Nearest(place, reach) >= 0;

    /// <summary>All the points within reach.</summary>
    public List<int> Within(Vec2 place, double reach)
    {
        var found = new List<int>();
        Search(place, reach, number =>
        {
            found.Add(number);
            return false;
        });
        return found;
    }

    private (int Number, double Squared) Search(Vec2 place, double reach, Func<int, bool>? accepts)
    {
        int nearest = -1;
        double least = Math.BitIncrement(reach * reach);
        int west = grid.ColumnAt(place.X - reach);
        int east = grid.ColumnAt(place.X + reach);
        int north = grid.RowAt(place.Y + reach);
        for (int row = grid.RowAt(place.Y - reach); row <= north; row++)
        {
            for (int i = cellStarts[row * grid.Columns + west]; i < cellStarts[row * grid.Columns + east + 1]; i++)
            {
                double squared = (sorted[i] - place).LengthSquared;
                if (squared < least && (accepts is null || accepts(numbers[i])))
                {
                    nearest = numbers[i];
                    least = squared;
                }
            }
        }
        return (nearest, least);
    }
}
