namespace Cityloom.Formats;

/// <summary>The ground of a terrain file, with whatever else is known of it.</summary>
/// <param name="ground">The heights.</param>
/// <param name="assumptions">What was assumed in reading it.</param>
internal sealed class FileTerrain(RasterHeightMap ground, IReadOnlyList<string> assumptions) : HeightMap
{
    /// <summary>The water that another file gives, around the same origin.</summary>
    public IWaterSource? Water { get; init; }

    /// <summary>The picture that the heights came from, if it is a sketch.</summary>
    public Bitmap? Sketch { get; init; }

    /// <summary>Whether it has no size of its own.</summary>
    public bool IsElastic { get; init; }

    public double Step { get; init; }

    public override Bounds Bounds => ground.Bounds;

    public override double Resolution => ground.Resolution;

    public override GeoPoint? Origin => ground.Origin;

    public override IReadOnlyList<string> Assumptions => assumptions;

    internal override double HeightStep => Step;

    public override float[] Sample(GridLayout grid) => ground.Sample(grid);

    public override HeightMap CentredOn(Vec2 point) => With(ground.CentredOn(point), Water?.CentredOn(point));

    public override Vec2 Locate((double X, double Y) center) => ground.Locate(center);

    internal override bool Covers(Vec2 point) => ground.Covers(point);

    internal override float[] SampleWithout(GridLayout grid, float mark) => ground.SampleWithout(grid, mark);

    internal override MappedWater? SampleWater(GridLayout grid) => Water?.Sample(grid);

    internal override TerrainType?[]? SampleTypes(GridLayout grid) => Sketch is null ? null : SketchColours.Sample(Sketch, ground, grid);

    internal override HeightMap Covering(double metres) => IsElastic && metres / Math.Min(Bounds.Width, Bounds.Height) is var factor
        ? With(ground.Scaled(factor), Water is WaterMask mask ? new WaterMask(mask.Shares.Scaled(factor)) : Water)
        : this;

    private FileTerrain With(RasterHeightMap heights, IWaterSource? water) =>
        new(heights, assumptions) { Water = water, Sketch = Sketch, Step = Step };
}
