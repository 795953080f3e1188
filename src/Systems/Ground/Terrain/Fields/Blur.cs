using System.Numerics;

namespace Cityloom.Systems;

/// <summary>The mean over a square around each cell, in time that does not grow with the square.</summary>
internal static class Blur
{
    /// <summary>Blurs over about the given distance to each side, and over at least one cell.</summary>
    public static float[] Within(GridLayout grid, ReadOnlySpan<float> values, double metres) =>
        Box(grid, values, Math.Max(1, (int)Math.Round(metres / grid.CellSize)));

    /// <summary>Blurs over the given number of cells to each side. The outermost cells stand in for those beyond the grid.</summary>
    public static float[] Box(GridLayout grid, ReadOnlySpan<float> values, int reach)
    {
        int columns = grid.Columns, lastRow = grid.Rows - 1;
        var blurred = GC.AllocateUninitializedArray<float>(grid.Count);
        var padded = new float[columns + 2 * reach + 1];
        var columnSums = padded.AsSpan(reach, columns);
        var nothing = new float[columns];
        for (int row = -reach; row <= reach; row++)
            Slide(columnSums, values.Slice(Math.Clamp(row, 0, lastRow) * columns, columns), nothing);

        float share = 1f / ((2 * reach + 1) * (2 * reach + 1));
        for (int row = 0; row <= lastRow; row++)
        {
            padded.AsSpan(0, reach).Fill(columnSums[0]);
            padded.AsSpan(reach + columns).Fill(columnSums[^1]);
            SumAlong(padded, 2 * reach + 1, share, blurred.AsSpan(row * columns, columns));
            Slide(
                columnSums,
                values.Slice(Math.Min(row + reach + 1, lastRow) * columns, columns),
                values.Slice(Math.Max(row - reach, 0) * columns, columns));
        }
        return blurred;
    }

    private static void SumAlong(ReadOnlySpan<float> padded, int window, float share, Span<float> line)
    {
        float sum = 0;
        foreach (float value in padded[..window])
            sum += value;
        var entering = padded.Slice(window, line.Length);
        var leaving = padded[..line.Length];
        for (int i = 0; i < line.Length; i++)
        {
            line[i] = sum * share;
            sum += entering[i] - leaving[i];
        }
    }

    private static void Slide(Span<float> sums, ReadOnlySpan<float> entering, ReadOnlySpan<float> leaving)
    {
        int i = 0;
        for (; Vector.IsHardwareAccelerated && i <= sums.Length - Vector<float>.Count; i += Vector<float>.Count)
            (new Vector<float>(sums[i..]) + (new Vector<float>(entering[i..]) - new Vector<float>(leaving[i..]))).CopyTo(sums[i..]);
        for (; i < sums.Length; i++)
            sums[i] += entering[i] - leaving[i];
    }
}
