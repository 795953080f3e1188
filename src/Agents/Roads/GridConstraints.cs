namespace Cityloom.Agents;

/// <summary>The local constraints on tertiary roads (section 5.3). Lengths are in metres.</summary>
/// <param name="Spacing">Between the grid's lines, along it and across it.</param>
/// <param name="Along">The direction of its x axis.</param>
/// <param name="Stray">How far a road may stray from each set of lines. Half the spacing or more leaves it free.</param>
/// <param name="Density">The most road patches in the circle(5) of a new road.</param>
internal sealed record GridConstraints(Vec2 Spacing, Vec2 Along, Vec2 Stray, int Density)
{
    /// <summary>In road patches among the 81 of a circle. From 12 to 50.</summary>
    public const int UsualDensity = 24;

    /// <summary>A patch whose centre is this near a line is on it, which leaves no gaps at any rotation.</summary>
    private const double HalfPatch = 0.6 * Land.PatchMetres;

    /// <summary>The bounds of the depth of a block from which parcels are cut, in metres. From 48 to 200.</summary>
    private const double LeastBlockDepth = 60;
    private const double MostBlockDepth = 120;

    /// <summary>The spacing of a painted grid that gives none, in metres.</summary>
    public static Vec2 UsualSpacing { get; } = new(156, 84);

    public bool IsOrganic => 2 * Stray.X >= Spacing.X && 2 * Stray.Y >= Spacing.Y;

    public double BlockDepth => Math.Clamp(Math.Min(Spacing.X, Spacing.Y), LeastBlockDepth, MostBlockDepth);

    public static GridConstraints Organic(int density) => new(UsualSpacing, new Vec2(1, 0), UsualSpacing, density);

    /// <summary>Whether a place is on one of the lines that run across, and on one of those that run along.</summary>
    public (bool Across, bool Lengthways) LinesAt(Vec2 place)
    {
        var (x, y) = OffsetOf(place);
        return (Math.Abs(x) <= Stray.X + HalfPatch, Math.Abs(y) <= Stray.Y + HalfPatch);
    }

    public bool Allows(Vec2 place) => LinesAt(place) is not (false, false);

    /// <summary>The nearest place that is strictly on one set of lines, or on both.</summary>
    public Vec2 Onto(Vec2 place, bool across, bool lengthways)
    {
        var (x, y) = OffsetOf(place);
        return place - Along * (across ? x - Math.Clamp(x, -Stray.X, Stray.X) : 0)
            - Along.Left * (lengthways ? y - Math.Clamp(y, -Stray.Y, Stray.Y) : 0);
    }

    /// <summary>The axis of the grid that is nearest to a direction.</summary>
    public Vec2 AxisNear(Vec2 direction) => Math.Abs(direction.Dot(Along)) > Math.Abs(direction.Cross(Along))
        ? Along * Math.Sign(direction.Dot(Along))
        : Along.Left * Math.Sign(direction.Dot(Along.Left));

    private Vec2 OffsetOf(Vec2 place)
    {
        static double FromLine(double at, double spacing) => at - spacing * Math.Round(at / spacing);
        return new Vec2(FromLine(Along.Dot(place), Spacing.X), FromLine(Along.Cross(place), Spacing.Y));
    }
}
