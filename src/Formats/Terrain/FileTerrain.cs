namespace Cityloom.Formats;

/// <summary>The ground of a terrain file, with whatever else is known of it.</summary>
/// <param name="ground">The heights.</param>
/// <param name="water">The share of each place that is water, around the same origin.</param>
/// <param name="sketch">The picture that the heights came from, if it is a sketch.</param>
/// <param name="isElastic">Whether it has no size of its own.</param>
/// <param name="assumptions">What was assumed in reading it.</param>
internal sealed class FileTerrain(
    RasterHeightMap ground, HeightMap? water, Bitmap? sketch, bool isElastic, IReadOnlyList<string> assumptions)
    : HeightMap
{
    public override Bounds Bounds => ground.Bounds;

    public override double Resolution => ground.Resolution;

    public override GeoPoint? Origin => ground.Origin;

    public override IReadOnlyList<string> Assumptions => assumptions;

    public override float[] Sample(GridLayout grid) => ground.Sample(grid);

    public override HeightMap CentredOn(Vec2 point) =>
        new FileTerrain(ground.CentredOn(point), water?.CentredOn(point), sketch, false, assumptions);

    public override Vec2 Locate((double X, double Y) center) => ground.Locate(center);

    internal override float[]? SampleWater(GridLayout grid) => water?.Sample(grid);

    internal override TerrainType?[]? SampleTypes(GridLayout grid) => sketch is null ? null : SketchColours.Sample(sketch, ground, grid);

    internal override HeightMap Covering(double metres) => isElastic && metres / Math.Min(Bounds.Width, Bounds.Height) is var factor
        ? new FileTerrain(ground.Scaled(factor), water is RasterHeightMap mask ? mask.Scaled(factor) : water, sketch, false, assumptions)
        : this;
}
