using static System.FormattableString;

namespace Cityloom.Formats;

/// <summary>A raster, and where each point of a city falls on it.</summary>
/// <param name="raster">The values.</param>
/// <param name="pixels">In the projection's coordinates, or with none in the map's own metres.</param>
/// <param name="earth">If it has a place on Earth, its projection and the map's frame, whose y points to true north.</param>
internal sealed class RasterHeightMap(Raster raster, PixelTransform pixels, (Projection Projection, LocalFrame Frame)? earth) : HeightMap
{
    private const int MostSamplesAcross = 4;

    // Boxed, so that the threads of a batch see all of it or none.
    private object? bounds;

    public override Bounds Bounds => (Bounds)(bounds ??= FindBounds());

    public override double Resolution => Math.Max(PixelSize.X, PixelSize.Y);

    public override GeoPoint? Origin => IsAdrift ? null : earth?.Frame.Origin;

    /// <summary>The width and height of a pixel near the origin, in metres.</summary>
    public Vec2 PixelSize
    {
        get
        {
            var here = ToPixel(default);
            var (east, north) = (ToPixel(new Vec2(1, 0)) - here, ToPixel(new Vec2(0, 1)) - here);
            return new Vec2(double.Hypot(east.Y, north.Y), double.Hypot(east.X, north.X)) / Math.Abs(east.Cross(north));
        }
    }

    /// <summary>Whether its place on Earth serves only to give it its true shape.</summary>
    private bool IsAdrift { get; init; }

    public override float[] Sample(GridLayout grid)
    {
        var heights = new float[grid.Count];
        if (ViewUnder(grid) is not { } view)
        {
            Array.Fill(heights, float.NaN);
            return heights;
        }

        // A cell that covers several pixels takes their mean. Over so short a way, the projection is as good as linear.
        int across = Math.Clamp((int)Math.Round(grid.CellSize / Resolution), 1, MostSamplesAcross);
        var middle = grid.Bounds.Centre;
        var east = ToPixel(middle + new Vec2(grid.CellSize / across, 0)) - ToPixel(middle);
        var north = ToPixel(middle + new Vec2(0, grid.CellSize / across)) - ToPixel(middle);
        Vec2[] offsets = [.. Enumerable.Range(0, across * across)
            .Select(i => east * (i % across - (across - 1) / 2.0) + north * (i / across - (across - 1) / 2.0))];
        for (int cell = 0; cell < heights.Length; cell++)
        {
            var (pixel, sum, known) = (ToPixel(grid.CentreOf(cell)), 0.0, 0);
            foreach (var offset in offsets)
            {
                if (view.Interpolate(pixel + offset) is var height && !float.IsNaN(height))
                    (sum, known) = (sum + height, known + 1);
            }
            heights[cell] = known > 0 ? (float)(sum / known) : float.NaN;
        }
        return heights;
    }

    /// <summary>On Earth the origin is rounded to about a centimetre, so that a site typed in degrees is exported as typed.</summary>
    public override RasterHeightMap CentredOn(Vec2 point)
    {
        if (earth is not var (projection, frame))
            return new(raster, pixels with { Corner = pixels.Corner - point }, null);
        var (longitude, latitude) = frame.ToEarth(point);
        var origin = new GeoPoint(Math.Round(Math.IEEERemainder(longitude, 360), 7), Math.Round(latitude, 7));
        return new(raster, pixels, (projection, new LocalFrame(origin))) { IsAdrift = IsAdrift };
    }

    public override Vec2 Locate((double X, double Y) center)
    {
        if (earth is not var (_, frame) || IsAdrift)
            return base.Locate(center);
        bool mayBeDegrees = Math.Abs(center.X) <= 360 && Math.Abs(center.Y) <= 90;
        var site = frame.ToMetres(new GeoPoint(center.X, center.Y));
        bool isNear = Math.Abs(center.Y) <= SettingLimits.HighestLatitude && Bounds.Grown(Bounds.Width).Contains(site);
        if (mayBeDegrees && isNear && Covers(site))
            return site;

        // Whether a file has a place may depend on GDAL being there, and a site in metres should serve either way.
        if ((!mayBeDegrees || center == default) && Covers(base.Locate(center)))
            return base.Locate(center);

        var (low, high) = (frame.ToEarth(new Vec2(Bounds.West, Bounds.South)), frame.ToEarth(new Vec2(Bounds.East, Bounds.North)));
        string extent = Invariant(
            $"longitude {low.Longitude:0.###} to {high.Longitude:0.###} and latitude {low.Latitude:0.###} to {high.Latitude:0.###}");
        throw InputException.InSetting(
            "center",
            Invariant($"{center.X},{center.Y} is outside the terrain file, which lies within {extent}. Write LON,LAT."));
    }

    /// <summary>Another raster, stretched over the same ground.</summary>
    public RasterHeightMap Holding(Raster other) => new(
        other,
        pixels with
        {
            Right = pixels.Right * ((double)raster.Width / other.Width),
            Down = pixels.Down * ((double)raster.Height / other.Height)
        },
        earth)
    { IsAdrift = IsAdrift };

    /// <summary>The same ground with no place on Earth.</summary>
    public RasterHeightMap Adrift() => new(raster, pixels, earth) { IsAdrift = true };

    /// <summary>The same raster, larger or smaller about the origin. It must have no place on Earth.</summary>
    public RasterHeightMap Scaled(double factor) => new(raster, pixels.Scaled(factor), null);

    public Vec2 ToPixel(Vec2 metres) =>
        pixels.ToPixel(earth is var (projection, frame) ? projection.Project(frame.ToEarth(metres)) : metres);

    internal override float[] SampleWithout(GridLayout grid, float mark) => Holding(raster.Without(mark)).Sample(grid);

    internal override bool Covers(Vec2 point) => new Bounds(0, 0, raster.Width, raster.Height).Contains(ToPixel(point));

    /// <summary>Points all over a rectangle, since a projection bends its sides.</summary>
    private static IEnumerable<Vec2> Spread(Bounds box) =>
        Enumerable.Range(0, 81).Select(i => new Vec2(box.West + box.Width * (i % 9) / 8, box.South + box.Height * (i / 9) / 8));

    private static Bounds BoundsOfKnown(IEnumerable<Vec2> points) => Bounds.Of([.. points.Where(point => double.IsFinite(point.Length))]);

    private Bounds FindBounds()
    {
        Vec2[] points = [.. Spread(new Bounds(0, 0, raster.Width, raster.Height)).Select(pixels.FromPixel)];
        return BoundsOfKnown(earth is var (projection, frame) ? projection.Unproject(points).Select(frame.ToMetres) : points);
    }

    /// <summary>The pixels under a grid and no others, with two to four of the view's own to a cell.</summary>
    private Overview? ViewUnder(GridLayout grid)
    {
        var under = BoundsOfKnown(Spread(grid.Bounds.Grown(2 * grid.CellSize)).Select(ToPixel)).Grown(2)
            .Intersect(new Bounds(0, 0, raster.Width, raster.Height));
        if (!(under.Width > 0 && under.Height > 0))
            return null;
        int StepFor(double extent) => Math.Max(1, (int)(extent / (2 * Math.Max(grid.Columns, grid.Rows) + 8)));
        var box = new PixelBox((int)under.West, (int)under.South, (int)Math.Ceiling(under.East), (int)Math.Ceiling(under.North));
        var usual = PixelSize;
        return raster.View(
            box, Math.Max(StepFor(box.Width), (int)(grid.CellSize / usual.X / 2)),
                Math.Max(StepFor(box.Height), (int)(grid.CellSize / usual.Y / 2)));
    }
}
