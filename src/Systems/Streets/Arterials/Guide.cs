namespace Cityloom.Systems;

/// <summary>The line that a main street would take if nothing were in its way.</summary>
/// <param name="Points">The line.</param>
/// <param name="Way">The street's rank.</param>
internal sealed record Guide(Vec2[] Points, Way Way = Way.Arterial)
{
    /// <summary>A guide that runs this share of the map's width from the centre has left the map, even at a corner.</summary>
    public const double MapReach = 0.75;

    /// <summary>The <see cref="Clearance"/> of most guides, in metres, from 50 to 200.</summary>
    private const double UsualClearance = 105;

    /// <summary>Rounding a corner takes at most this share of each leg, from 0.1 to 0.45.</summary>
    private const double LongestCutShare = 0.3;

    /// <summary>How far a corner of a wandering line moves along it, in legs; less than a half each way.</summary>
    private static readonly Interval CornerShift = new(-0.3, 0.3);

    /// <summary>It breaks off where a main road runs beside it within this many metres.</summary>
    public double Clearance { get; init; } = UsualClearance;

    /// <summary>Whether it carries on through the country, to the edge of the map.</summary>
    public bool LeavesTown { get; init; }

    /// <summary>The line with its bends rounded: each corner is cut some metres back, and each new corner half as far.</summary>
    public static Vec2[] Rounded(IReadOnlyList<Vec2> line, double metres)
    {
        Vec2[] CutCorners(IReadOnlyList<Vec2> points, double back)
        {
            Vec2 Toward(int corner, int other) =>
                points[corner].Toward(points[other], Math.Min(LongestCutShare, back / points[corner].DistanceTo(points[other])));
            var cuts = Enumerable.Range(1, points.Count - 2).SelectMany(i => new[] { Toward(i, i - 1), Toward(i, i + 1) });
            return [points[0], .. cuts, points[^1]];
        }
        return CutCorners(CutCorners(line, metres), metres / 2);
    }

    /// <summary>A line between two points in straight legs of about some length, whose corners stray by a share of a leg.</summary>
    public static Vec2[] Wandering(Vec2 from, Vec2 to, double leg, double stray, SeededRandom random)
    {
        int legs = Math.Max(1, (int)Math.Round(from.DistanceTo(to) / leg));
        var aside = (to - from).Left / legs;
        Vec2 Corner(int i) => from.Toward(to, (i + CornerShift.Draw(random)) / legs) + aside * (stray * random.NextBell());
        return [from, .. Enumerable.Range(1, legs - 1).Select(Corner), to];
    }
}
