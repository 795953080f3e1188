namespace Cityloom.Agents;

/// <summary>Finds where a new street may join a road, at an angle that is not too sharp.</summary>
internal sealed class JunctionFinder(Town town)
{
    /// <summary>Cosines of the sharpest angle at which a street meets another, 58 degrees, and at which it leaves a dead end, 80.</summary>
    private const double SharpestJunction = 0.53;
    private const double SharpestCorner = 0.17;

    /// <summary>A street that ends within this many patches of a junction or corner must join it there. From 2 to 4.</summary>
    private const double JunctionPull = 2.9;

    /// <summary>On a strict grid, that junction must lie within this many patches of the street's own line. From 1 to 3.</summary>
    private const double MostGridMiss = 2;

    /// <summary>The sine of the least angle between a street and a road at which their junction may slide, 30 degrees.</summary>
    private const double LeastSlidingAngle = 0.5;

    /// <summary>How far a junction may slide, as a share of the way to the next point of the road. Below 1.</summary>
    private const double MostSlide = 0.8;

    /// <summary>A road is straight if the directions of its two links add up to less than this length: a bend of 26 degrees.</summary>
    private const double MostStraightBend = 0.45;

    /// <summary>The most roads that meet at a junction.</summary>
    private const int MostArms = 4;

    private readonly Streets streets = new(town);
    private readonly NetworkSearch search = new(town);

    /// <summary>
    /// Where a street that comes from a point should meet the road at a patch: at a junction nearby, or else in line with itself.
    /// </summary>
    public Node? Find(int patch, Vec2 from)
    {
        var grid = town.Steering.GridAt(patch);
        var point = streets.PointOf(patch);
        var aim = grid.Stray == default && grid.Allows(from) ? from + grid.AxisNear(point - from) * from.DistanceTo(point) : point;
        if (search.Nearest(patch, JunctionPull, other => !IsStraight(other)) is { } nearest)
        {
            int junction = nearest.Patch;
            var at = streets.PointOf(junction);
            return IsSquare(junction, at, from) && (grid.Stray != default || at.DistanceTo(aim) < MostGridMiss * Land.PatchMetres)
                ? new Node(junction, at)
                : null;
        }

        // On a straight road the junction may slide along it, but not past the next patch's point.
        var heading = streets.HeadingAt(patch);
        var way = (aim - from).Unit;
        double slide = Math.Abs(heading.Cross(way)) > LeastSlidingAngle ? (from - point).Cross(way) / heading.Cross(way) : 0;
        foreach (int other in streets.LinksOf(patch))
        {
            double room = (streets.PointOf(other) - point).Dot(heading);
            if (slide / room > MostSlide)
                slide = MostSlide * room;
        }
        return IsSquare(patch, point + heading * slide, from) ? new Node(patch, point + heading * slide) : null;
    }

    private bool IsStraight(int patch)
    {
        Vec2 sum = default;
        foreach (int other in streets.LinksOf(patch))
            sum += (streets.PointOf(other) - streets.PointOf(patch)).Unit;
        return streets.DegreeOf(patch) == 2 && sum.Length < MostStraightBend;
    }

    private bool IsSquare(int patch, Vec2 at, Vec2 from)
    {
        double sharpest = streets.DegreeOf(patch) == 1 ? SharpestCorner : SharpestJunction;
        foreach (int other in streets.LinksOf(patch))
        {
            if ((streets.PointOf(other) - at).Unit.Dot((from - at).Unit) > sharpest)
                return false;
        }
        return streets.DegreeOf(patch) < MostArms && town[patch].Road != Paving.Highway && town.Land[patch] == Ground.Buildable;
    }
}
