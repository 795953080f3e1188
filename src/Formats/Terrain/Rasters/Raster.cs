using System.Collections.Concurrent;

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
    private const int ViewsKept = 8;

    /// <summary>A taste is of about so many pixels a side, from a window of at most so many.</summary>
    private const int TasteSide = 200;
    private const int TasteWindow = 4000;

    private readonly List<((PixelBox, int, int) Key, Overview View)> views = [];
    private readonly ConcurrentDictionary<float, Raster> withoutMarks = [];

    public int Width => width;

    public int Height => height;

    public Vec2 Size => new(width, height);

    public PixelBox Whole => new(0, 0, width, height);

    /// <summary>Whether it is read only where a city needs it, however small it is.</summary>
    public virtual bool IsHandedOver => false;

    /// <summary>Refuses a raster that is too small or too large. A TIFF of one band need not be read whole.</summary>
    public static void CheckSize(double width, double height, RasterFile file, bool isReadWhole)
    {
        string size = FormattableString.Invariant($"{file.Path}: {width} x {height} pixels");
        if (!(width >= 2 && height >= 2))
            throw new InputException($"{size} is too small for terrain.");
        if (Math.Max(width, height) > LongestSide || (isReadWhole && width * height > MostPixelsWhole))
        {
            string limit = isReadWhole ? "150 million for this format" : "2 million a side";
            throw new InputException($"{size} is over the limit of {limit}. {Advice.CutOut(file.Path, width, height)}");
        }
    }

    /// <summary>Gives the pixels of a box, each at most once, in any order.</summary>
    /// <param name="box">The pixels.</param>
    /// <param name="sink">Takes them.</param>
    /// <param name="stride">One true pixel in each square of so many a side is enough; a reader may leave out or repeat others.</param>
    public abstract void Read(PixelBox box, RowSink sink, int stride = 1);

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

    /// <summary>Some of its values, from all over it or, if it is large, all over its middle.</summary>
    public List<float> Taste()
    {
        int columns = Math.Min(width, TasteWindow), rows = Math.Min(height, TasteWindow);
        int left = (width - columns) / 2, top = (height - rows) / 2, stride = 1 + Math.Max(columns, rows) / TasteSide;
        var (taste, seen) = (new List<float>(), 0);
        Read(new PixelBox(left, top, left + columns, top + rows), (_, _, values) =>
        {
            for (int i = 0; seen % stride == 0 && i < values.Length; i += stride)
            {
                if (float.IsFinite(values[i]))
                    taste.Add(values[i]);
            }
            seen++;
        });
        return taste;
    }

    public Raster LoadedIfSmall() => this is LoadedRaster || IsHandedOver || (long)width * height > FewPixels ? this : Loaded();

    public LoadedRaster Loaded()
    {
        var values = new float[width * height];
        Read(Whole, (row, column, some) => some.CopyTo(values.AsSpan(row * width + column)));
        return new LoadedRaster(width, height, (column, row) => values[row * width + column]);
    }

    public Raster Turned(Orientation orientation)
    {
        var (columns, rows, at) = orientation.Show(width, height, (this as LoadedRaster ?? Loaded()).ValueAt);
        return new LoadedRaster(columns, rows, at);
    }

    /// <summary>The same pixels, with other values.</summary>
    public Raster Mapped(Func<float, float> map) => new MappedRaster(this, (from, to) =>
    {
        for (int i = 0; i < from.Length; i++)
            to[i] = map(from[i]);
    });

    /// <summary>The same pixels, but for those of one value. It is kept, with its views, for the other cities of a batch.</summary>
    public Raster Without(float mark) => withoutMarks.GetOrAdd(mark, _ => Mapped(value => value == mark ? float.NaN : value));

    public Raster Scaled(ValueScale scale) => new MappedRaster(this, (from, to) =>
    {
        for (int i = 0; i < from.Length; i++)
            to[i] = scale.Of(from[i]);
    });

    /// <summary>The same pixels, but for those where another raster of its size has zero or nothing.</summary>
    public Raster Masked(Raster mask) => new MaskedRaster(this, mask);
}
