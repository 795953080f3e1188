namespace Cityloom.Systems;

/// <summary>The distance in metres from each cell to the line along which a field changes sign, with the field's sign.</summary>
/// <remarks>Cells beside the line find their nearest point on it; two sweeps then pass those points from cell to cell.</remarks>
internal static class SignedDistance
{
    private const float Nowhere = 1e9f;

    /// <summary>No distance is less than this, in metres, so that each keeps its sign.</summary>
    private const float LeastMetres = 0.001f;

    public static float[] Of(GridLayout grid, ReadOnlySpan<float> field)
    {
        // One cell of padding on every side spares the sweeps their edge cases.
        int stride = grid.Columns + 2;
        var nearest = new (float X, float Y)[stride * (grid.Rows + 2)];
        Array.Fill(nearest, (Nowhere, Nowhere));
        if (Seed(grid, field, nearest))
        {
            for (int row = 0; row < grid.Rows; row++)
                Sweep(nearest.AsSpan((row + 1) * stride, stride), nearest.AsSpan(row * stride, stride), row);
            for (int row = grid.Rows - 1; row >= 0; row--)
                Sweep(nearest.AsSpan((row + 1) * stride, stride), nearest.AsSpan((row + 2) * stride, stride), row);
        }

        var distances = new float[grid.Count];
        for (int row = 0, cell = 0; row < grid.Rows; row++)
        {
            for (int column = 0; column < grid.Columns; column++, cell++)
            {
                float metres = MathF.Sqrt(Squared(nearest[(row + 1) * stride + column + 1], column, row)) * (float)grid.CellSize;
                metres = Math.Clamp(metres, LeastMetres, Shore.Far);
                distances[cell] = field[cell] > 0 ? metres : -metres;
            }
        }
        return distances;
    }

    private static bool Seed(GridLayout grid, ReadOnlySpan<float> field, (float X, float Y)[] nearest)
    {
        bool any = false;
        for (int row = 0, cell = 0; row < grid.Rows; row++)
        {
            for (int column = 0; column < grid.Columns; column++, cell++)
            {
                float here = field[cell];
                float west = column > 0 ? field[cell - 1] : here, east = column < grid.Columns - 1 ? field[cell + 1] : here;
                float south = row > 0 ? field[cell - grid.Columns] : here, north = row < grid.Rows - 1 ? field[cell + grid.Columns] : here;
                bool positive = here > 0;
                if (west > 0 == positive && east > 0 == positive && south > 0 == positive && north > 0 == positive)
                    continue;
                float slopeX = SlopeTowardZero(west, here, east), slopeY = SlopeTowardZero(south, here, north);
                float steps = here / Math.Max(slopeX * slopeX + slopeY * slopeY, 1e-20f);
                nearest[(row + 1) * (grid.Columns + 2) + column + 1] = (column - slopeX * steps, row - slopeY * steps);
                any = true;
            }
        }
        return any;
    }

    /// <summary>
    /// The slope on the side that falls faster toward zero; a central difference would vanish in the middle of a thin river.
    /// </summary>
    private static float SlopeTowardZero(float before, float here, float after) =>
        before < after == here > 0 ? here - before : after - here;

    private static void Sweep(Span<(float X, float Y)> line, ReadOnlySpan<(float X, float Y)> done, int row)
    {
        for (int i = 1; i < line.Length - 1; i++)
        {
            var best = line[i];
            float least = Squared(best, i - 1, row);
            Consider(done[i - 1], i - 1, row, ref best, ref least);
            Consider(done[i], i - 1, row, ref best, ref least);
            Consider(done[i + 1], i - 1, row, ref best, ref least);
            Consider(line[i - 1], i - 1, row, ref best, ref least);
            line[i] = best;
        }
        for (int i = line.Length - 3; i > 0; i--)
        {
            if (Squared(line[i + 1], i - 1, row) < Squared(line[i], i - 1, row))
                line[i] = line[i + 1];
        }
    }

    private static void Consider((float X, float Y) point, int column, int row, ref (float X, float Y) best, ref float least)
    {
        float squared = Squared(point, column, row);
        if (squared < least)
        {
            best = point;
            least = squared;
        }
    }

    private static float Squared((float X, float Y) point, float column, float row) =>
        (point.X - column) * (point.X - column) + (point.Y - row) * (point.Y - row);
}
