using static System.FormattableString;

namespace Cityloom.Formats;

/// <summary>A raster, and where each point of a city falls on it.</summary>
internal abstract class RasterHeightMap(Raster raster) : HeightMap
{
    private const int MostSamplesAcross = 4;

    // Boxed, so that the threads of a batch see all of it or none.
    private object? bounds;

    public override Bounds Bounds => (Bounds)(bounds ??=
        Bounds.Of([ToMetres(default), ToMetres(new(raster.Width, 0)), ToMetres(new(0, raster.Height)), ToMetres(Size)]));

    public override double Resolution
    {
        get
        {
            var middle = ToMetres(Size / 2);
            return Math.Max(middle.DistanceTo(ToMetres(Size / 2 + new Vec2(1, 0))), middle.DistanceTo(ToMetres(Size / 2 + new Vec2(0, 1))));
        }
    }

    protected Raster Raster => raster;

    protected Vec2 Size => new(raster.Width, raster.Height);

    public override float[] Sample(GridLayout grid)
    {
        // A cell that covers several pixels takes their mean. Over so short a way, the projection is as good as linear.
        int across = Math.Clamp((int)Math.Round(grid.CellSize / Resolution), 1, MostSamplesAcross);
        var middle = grid.Bounds.Centre;
        var east = ToPixel(middle + new Vec2(grid.CellSize / across, 0)) - ToPixel(middle);
        var north = ToPixel(middle + new Vec2(0, grid.CellSize / across)) - ToPixel(middle);
        Vec2[] offsets = [.. Enumerable.Range(0, across * across)
            .Select(i => east * (i % across - (across - 1) / 2.0) + north * (i / across - (across - 1) / 2.0))];

        var heights = new float[grid.Count];
        for (int cell = 0; cell < heights.Length; cell++)
        {
            var pixel = ToPixel(grid.CentreOf(cell));
            var (sum, known) = (0.0, 0);
            foreach (var offset in offsets)
            {
                if (raster.Interpolate(pixel + offset) is var height && !float.IsNaN(height))
                    (sum, known) = (sum + height, known + 1);
            }
            heights[cell] = known > 0 ? (float)(sum / known) : float.NaN;
        }
        return heights;
    }

    protected abstract Vec2 ToPixel(Vec2 metres);

    protected abstract Vec2 ToMetres(Vec2 pixel);
}

/// <summary>A raster with no place on Earth, whose top is north.</summary>
/// <param name="raster">The heights.</param>
/// <param name="pixelSize">A pixel's width and height in metres.</param>
/// <param name="origin">The map's origin, in metres from the raster's middle.</param>
internal sealed class UnplacedHeightMap(Raster raster, Vec2 pixelSize, Vec2 origin = default) : RasterHeightMap(raster)
{
    public override HeightMap CentredOn(Vec2 point) => new UnplacedHeightMap(Raster, pixelSize, origin + point);

    protected override Vec2 ToPixel(Vec2 metres) =>
        Size / 2 + new Vec2((origin.X + metres.X) / pixelSize.X, -(origin.Y + metres.Y) / pixelSize.Y);

    protected override Vec2 ToMetres(Vec2 pixel) =>
        new Vec2((pixel.X - Size.X / 2) * pixelSize.X, (Size.Y / 2 - pixel.Y) * pixelSize.Y) - origin;
}

/// <summary>A raster on Earth, seen from a frame whose y points to true north.</summary>
internal sealed class PlacedHeightMap(Raster raster, PixelTransform pixels, Projection projection, LocalFrame frame) : RasterHeightMap(
    raster)
{
    public override GeoPoint? Origin => frame.Origin;

    /// <summary>The origin is rounded to about a centimetre, so that a site typed in degrees is exported as typed.</summary>
    public override HeightMap CentredOn(Vec2 point)
    {
        var (longitude, latitude) = frame.ToEarth(point);
        var origin = new GeoPoint(Math.Round(Math.IEEERemainder(longitude, 360), 7), Math.Round(latitude, 7));
        return new PlacedHeightMap(Raster, pixels, projection, new LocalFrame(origin));
    }

    public override Vec2 Locate((double X, double Y) center)
    {
        var site = frame.ToMetres(new GeoPoint(center.X, center.Y));
        if (new Bounds(0, 0, Size.X, Size.Y).Contains(ToPixel(site)) && Math.Abs(center.X) <= 360)
            return site;
        var (low, high) = (frame.ToEarth(new Vec2(Bounds.West, Bounds.South)), frame.ToEarth(new Vec2(Bounds.East, Bounds.North)));
        string extent = Invariant(
            $"longitude {low.Longitude:0.###} to {high.Longitude:0.###} and latitude {low.Latitude:0.###} to {high.Latitude:0.###}");
        throw new InputException(
            Invariant($"--center: {center.X},{center.Y} is outside the terrain file, which lies within {extent}. Write LON,LAT."));
    }

    protected override Vec2 ToPixel(Vec2 metres) => pixels.ToPixel(projection.Project(frame.ToEarth(metres)));

    protected override Vec2 ToMetres(Vec2 pixel) => frame.ToMetres(projection.Unproject(pixels.FromPixel(pixel)));
}

/// <summary>Where a raster's pixels lie in its coordinate system.</summary>
/// <param name="Corner">The top left corner.</param>
/// <param name="Right">The step from one column to the next.</param>
/// <param name="Down">The step from one row to the next.</param>
internal readonly record struct PixelTransform(Vec2 Corner, Vec2 Right, Vec2 Down)
{
    public Vec2 FromPixel(Vec2 pixel) => Corner + Right * pixel.X + Down * pixel.Y;

    public Vec2 ToPixel(Vec2 point) => new Vec2((point - Corner).Cross(Down), Right.Cross(point - Corner)) / Right.Cross(Down);
}
