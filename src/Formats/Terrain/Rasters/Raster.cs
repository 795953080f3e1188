namespace Cityloom.Formats;

/// <summary>Some columns and rows of a raster, from the top left and without the last.</summary>
internal readonly record struct PixelBox(int Left, int Top, int Right, int Bottom)
{
    public int Width => Right - Left;

    public int Height => Bottom - Top;
}

/// <summary>Takes the values of part of one row.</summary>
internal delegate void RowSink(int row, int firstColumn, ReadOnlySpan<float> values);

/// <summary>A value for each pixel, or NaN where a file has none. Any thread may read it.</summary>
internal abstract class Raster(int width, int height)
{
    /// <summary>For a file that is read whole, and for one of which only the part under the city is.</summary>
    public const int MostPixelsWhole = 150_000_000;
    public const int LongestSide = 2_000_000;

    /// <summary>A smaller file is read at once, so that damage shows before any work is done.</summary>
    private const int FewPixels = 16_000_000;
    private const int ViewsKept = 4;

    private readonly List<((PixelBox, int, int) Key, Overview View)> views = [];

    public int Width => width;

    public int Height => height;

    public Vec2 Size => new(width, height);

    public static void CheckSize(double width, double height, string path, bool isReadWhole)
    {
        if (!(width >= 2 && height >= 2))
            throw new InputException(FormattableString.Invariant($"{path}: {width} x {height} pixels is too small for terrain."));
        if (Math.Max(width, height) > LongestSide || (isReadWhole && width * height > MostPixelsWhole))
        {
            string limit = isReadWhole ? "150 million for this format" : "2 million a side";
            throw new InputException(
                FormattableString.Invariant($"{path}: {width} x {height} pixels is over the limit of {limit}. ")
                + "Cut out the site: gdal_translate -srcwin X Y WIDTH HEIGHT FILE site.tif");
        }
    }

    /// <summary>Gives every pixel of a box once, in any order.</summary>
    public abstract void Read(PixelBox box, RowSink sink);

    /// <summary>The means over blocks of so many pixels across and down. The last few are kept, for the other cities of a batch.</summary>
    public Overview View(PixelBox box, int across, int down)
    {
        lock (views)
        {
            if (views.Find(known => known.Key == (box, across, down)).View is { } kept)
                return kept;
            views.RemoveRange(0, views.Count < ViewsKept ? 0 : 1);
            views.Add(((box, across, down), new Overview(this, box, across, down)));
            return views[^1].View;
        }
    }

    public Raster LoadedIfSmall()
    {
        if ((long)width * height > FewPixels)
            return this;
        var values = new float[width * height];
        Read(new PixelBox(0, 0, width, height), (row, column, some) => some.CopyTo(values.AsSpan(row * width + column)));
        return new LoadedRaster(width, height, (column, row) => values[row * width + column]);
    }

    /// <summary>The same pixels, with other values.</summary>
    public Raster Mapped(Func<float, float> map) => new MappedRaster(this, map);

    private sealed class MappedRaster(Raster source, Func<float, float> map) : Raster(source.Width, source.Height)
    {
        public override void Read(PixelBox box, RowSink sink)
        {
            var line = new float[box.Width];
            source.Read(box, (row, column, values) =>
            {
                for (int i = 0; i < values.Length; i++)
                    line[i] = map(values[i]);
                sink(row, column, line.AsSpan(0, values.Length));
            });
        }
    }
}

/// <summary>A raster whose pixels are all at hand, by column and row.</summary>
internal sealed class LoadedRaster(int width, int height, Func<int, int, float> valueAt) : Raster(width, height)
{
    public override void Read(PixelBox box, RowSink sink)
    {
        var line = new float[box.Width];
        for (int row = box.Top; row < box.Bottom; row++)
        {
            for (int i = 0; i < line.Length; i++)
                line[i] = valueAt(box.Left + i, row);
            sink(row, box.Left, line);
        }
    }
}
