namespace Cityloom.Systems;

/// <summary>Rounds the sharp corners of a road that climbs, each as widely as the road's gradient allows.</summary>
/// <remarks>
/// Every round hairpin runs straight uphill at its tip. So on ground that is steeper than the road may be, the tip must be shorter
/// than the stretch over which a gradient is stated: the steeper the ground, the tighter the bend.
/// </remarks>
internal sealed class Hairpins(StreetGround ground, Way way)
{
    /// <summary>No bend needs a radius of more than this many metres, from 15 to 60.</summary>
    private const double WidestRadius = 30;

    /// <summary>A corner's turn is measured from this many metres before it to as many after it, from 5 to 20.</summary>
    private const double CornerMetres = 10;

    /// <summary>The cosine of the least turn that makes a corner sharp, 35 degrees; from 0.5 to 0.95.</summary>
    private const double GentlestCorner = 0.82;

    /// <summary>A bend has a point for each turn of this many radians, from 0.1 to 0.5.</summary>
    private const double PointRadians = 0.3;

    /// <summary>The least distance between the points of a bend, and its least radius, in metres, from 2 to 8.</summary>
    private const double LeastPointMetres = 4;

    /// <summary>A road has a hairpin if it turns by more than a right angle within this many metres, from 30 to 120.</summary>
    private const double HairpinMetres = 60;

    /// <summary>The number of headings that are sampled within that distance, from 2 to 8.</summary>
    private const int HairpinProbes = 4;

    /// <summary>A bend's curve is measured in this many straight pieces, from 12 to 48.</summary>
    private const int CurvePieces = 24;

    /// <summary>How far before and after a corner its bend may start and end, in metres.</summary>
    private static readonly double[] Cuts = [8, 12, 17, 24, 33, 45, 60, 80, 110, 150];

    /// <summary>How far a bend swings out, where 1 is the arc of a circle. One that swings farther is longer, and so gentler.</summary>
    private static readonly double[] Swings = [1, 0.75, 1.3, 1.7, 2.3];

    /// <summary>The line with its corners rounded. Its ends and its bridges stay, and so does a corner with no room for a bend.</summary>
    public Vec2[] Round(Vec2[] line)
    {
        double along = 0;
        for (int i = 1; i < line.Length - 1; i++)
        {
            along += line[i - 1].DistanceTo(line[i]);
            if (!IsSharp(line, along) || WidestBend(line, along) is not { } bend)
                continue;
            Vec2[] behind = [.. Part(line, 0, bend.Start)[..^1], .. bend.Points];
            line = [.. behind, .. Part(line, bend.End, Polyline.Length(line))[1..]];
            i = behind.Length - 1;
            along = Polyline.Length(behind);
        }
        return line;
    }

    public static bool AreIn(Vec2[] line)
    {
        var points = Polyline.Resample(line, HairpinMetres / HairpinProbes);
        Vec2[] headings = [.. points.Zip(points.Skip(1), (from, to) => to - from)];
        return headings.Zip(headings.Skip(HairpinProbes)).Any(pair => pair.First.Dot(pair.Second) < 0);
    }

    private static bool IsSharp(Vec2[] line, double along)
    {
        var corner = Polyline.At(line, along).Point;
        var arriving = corner - Polyline.At(line, along - CornerMetres).Point;
        var leaving = Polyline.At(line, along + CornerMetres).Point - corner;
        return arriving.Unit.Dot(leaving.Unit) < GentlestCorner;
    }

    /// <summary>The stretch of a line between two distances along it.</summary>
    private static Vec2[] Part(Vec2[] line, double start, double end)
    {
        List<Vec2> part = [start > 0 ? Polyline.At(line, start).Point : line[0]];
        double along = 0;
        for (int i = 1; i < line.Length; i++)
        {
            along += line[i - 1].DistanceTo(line[i]);
            if (along >= end)
            {
                part.Add(along == end ? line[i] : Polyline.At(line, end).Point);
                break;
            }
            if (along > start)
                part.Add(line[i]);
        }
        return [.. part];
    }

    /// <summary>A cubic that leaves a line at one distance along it and joins it at another, with no corner at either.</summary>
    private static Bend BendBetween(Vec2[] line, double start, double end, double swing)
    {
        var (from, leaving) = Polyline.At(line, start);
        var (to, arriving) = Polyline.At(line, end);
        double turn = Math.Acos(Math.Clamp(leaving.Dot(arriving), -1, 1));
        double handle = HandleOfArc(swing * from.DistanceTo(to), turn);
        var first = from + leaving * handle;
        var second = to - arriving * handle;
        Vec2 At(double share) => Polyline.OnCurve(from, first, second, share).Toward(Polyline.OnCurve(first, second, to, share), share);
        Vec2[] curve = [.. Enumerable.Range(0, CurvePieces + 1).Select(i => At((double)i / CurvePieces))];

        double radius = LeastRadius(curve);
        double spacing = Math.Max(LeastPointMetres, PointRadians * radius);
        double length = Polyline.Length(curve);
        double pieces = Math.Max(2, Math.Floor(length / spacing));

        // Half a piece is taken off, so that rounding cannot change their number.
        return new Bend(start, end, radius, Polyline.Resample(curve, length / (pieces - 0.5)));
    }

    /// <summary>How far a cubic's control points lie from its ends, if it follows a circle's arc with some chord and turn.</summary>
    private static double HandleOfArc(double chord, double turn) => chord / (3 * Math.Pow(Math.Cos(turn / 4), 2));

    /// <summary>The radius of a curve's tightest part in metres, up to <see cref="WidestRadius"/>.</summary>
    private static double LeastRadius(Vec2[] curve)
    {
        double radius = WidestRadius;
        for (int i = 1; i < curve.Length - 1; i++)
        {
            var before = curve[i] - curve[i - 1];
            var after = curve[i + 1] - curve[i];
            radius = Math.Min(radius, (before.Length + after.Length) / 2 / (after.Unit - before.Unit).Length);
        }
        return radius;
    }

    /// <summary>The widest bend that fits a corner. Of equally wide ones, it is the one that replaces least of the line.</summary>
    private Bend? WidestBend(Vec2[] line, double corner)
    {
        double length = Polyline.Length(line);
        Bend? widest = null;
        foreach (double cut in Cuts)
        {
            double start = Math.Max(0, corner - cut);
            double end = Math.Min(length, corner + cut);
            if (!Array.TrueForAll(Polyline.Resample(Part(line, start, end), LeastPointMetres), ground.IsOpen))
                break;
            foreach (double swing in Swings)
            {
                var bend = BendBetween(line, start, end, swing);
                if (bend.Radius > (widest?.Radius ?? LeastPointMetres) && Fits(bend, line, length))
                    widest = bend;
            }
        }
        return widest;
    }

    private bool Fits(Bend bend, Vec2[] line, double length)
    {
        var before = Part(line, Math.Max(0, bend.Start - ground.GradientStretch), bend.Start);
        var after = Part(line, bend.End, Math.Min(length, bend.End + ground.GradientStretch));
        return Array.TrueForAll(bend.Points, ground.IsOpen) && ground.KeepsGradient([.. before, .. bend.Points, .. after], way);
    }

    /// <summary>The points that replace a line between two distances along it, and the least radius of their curve in metres.</summary>
    private sealed record Bend(double Start, double End, double Radius, Vec2[] Points);
}
