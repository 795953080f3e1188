namespace Cityloom.Formats;

/// <summary>Part of a raster at a lower resolution. It takes memory for its own pixels only, however many it is the mean of.</summary>
internal sealed class Overview
{
    private readonly PixelBox box;
    private readonly Vec2 step;
    private readonly int columns;
    private readonly int rows;
    private readonly float[] values;

    public Overview(Raster raster, PixelBox box, int across, int down)
    {
        (this.box, step) = (box, new Vec2(across, down));
        (columns, rows) = ((box.Width + across - 1) / across, (box.Height + down - 1) / down);
        var (means, counts) = (values = new float[columns * rows], new int[columns * rows]);
        raster.Read(box, (row, firstColumn, line) =>
        {
            var (block, place) = Math.DivRem(firstColumn - box.Left, across);
            block += (row - box.Top) / down * columns;
            foreach (float value in line)
            {
                // A running mean, since a sum of many floats would lose its last digits.
                if (!float.IsNaN(value))
                    means[block] += (value - means[block]) / ++counts[block];
                if (++place == across)
                    (block, place) = (block + 1, 0);
            }
        }, stride: Math.Max(1, Math.Min(across, down) / 2));
        for (int block = 0; block < means.Length; block++)
            means[block] = counts[block] > 0 ? means[block] : float.NaN;
    }

    /// <summary>The value at a point in the raster's pixels, from those of the four around it that have one.</summary>
    public float Interpolate(Vec2 pixel)
    {
        if (!(pixel.X >= box.Left && pixel.X <= box.Right && pixel.Y >= box.Top && pixel.Y <= box.Bottom))
            return float.NaN;
        double x = Math.Clamp((pixel.X - box.Left) / step.X - 0.5, 0, columns - 1);
        double y = Math.Clamp((pixel.Y - box.Top) / step.Y - 0.5, 0, rows - 1), sum = 0, known = 0;
        for (int corner = 0; corner < 4; corner++)
        {
            int column = (int)x + (corner & 1), row = (int)y + (corner >> 1);
            double weight = (1 - Math.Abs(column - x)) * (1 - Math.Abs(row - y));
            if (weight > 0 && values[row * columns + column] is var value && !float.IsNaN(value))
                (sum, known) = (sum + weight * value, known + weight);
        }
        return known >= 0.5 ? (float)(sum / known) : float.NaN;
    }
}
