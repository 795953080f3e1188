namespace Cityloom.Systems;

/// <summary>The two ends of a bridge, each on open ground.</summary>
internal readonly record struct Bridgeheads(Vec2 Near, Vec2 Far)
{
    public double Length => Near.DistanceTo(Far);

    public Vec2 Middle => Near.Toward(Far, 0.5);
}
