namespace Cityloom.Systems;

/// <summary>Rounds the sharp corners of a road that climbs, each as widely as the road's gradient allows.</summary>
/// <remarks>
/// Every round hairpin runs straight uphill at its tip. So on ground that is steeper than the road may be, the tip must be shorter
/// than the stretch over which a gradient is stated: the steeper the ground, the tighter the bend.
/// </remarks>
internal sealed class Hairpins(StreetGround ground, Way way)
{
    /// <summary>In metres; no bend is made wider than this.</summary>
    private const double WidestRadius = 30;

    /// <summary>A corner is sharp if the road turns by more than 35 degrees between so many metres before it and after it.</summary>
    private const double CornerMetres = 10;

    private const double GentlestCorner = 0.82;

    /// <summary>A bend has a point for each turn of so many radians, but none closer than so many metres.</summary>
    private const double PointRadians = 0.3;

    private const double LeastPointMetres = 4;

    /// <summary>A road has a hairpin if it turns by more than a right angle within so many metres.</summary>
    private const double HairpinMetres = 60;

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
        const int Probes = 4;
        var points = Polyline.Resample(line, HairpinMetres / Probes);
        Vec2[] headings = [.. points.Zip(points.Skip(1), (from, to) => to - from)];
        return headings.Zip(headings.Skip(Probes)).Any(pair => pair.First.Dot(pair.Second) < 0);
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
        const int Pieces = 24;
        var (from, leaving) = Polyline.At(line, start);
        var (to, arriving) = Polyline.At(line, end);
        double turn = Math.Acos(Math.Clamp(leaving.Dot(arriving), -1, 1));
        double handle = swing * from.DistanceTo(to) / (3 * Math.Pow(Math.Cos(turn / 4), 2));
        var first = from + leaving * handle;
        var second = to - arriving * handle;
        Vec2 At(double share) => Polyline.OnCurve(from, first, second, share).Toward(Polyline.OnCurve(first, second, to, share), share);
        Vec2[] curve = [.. Enumerable.Range(0, Pieces + 1).Select(i => At((double)i / Pieces))];

        double radius = WidestRadius;
        for (int i = 1; i < Pieces; i++)
        {
            var before = curve[i] - curve[i - 1];
            var after = curve[i + 1] - curve[i];
            radius = Math.Min(radius, (before.Length + after.Length) / 2 / (after.Unit - before.Unit).Length);
        }

        double spacing = Math.Max(LeastPointMetres, PointRadians * radius);
        double length = Polyline.Length(curve);
        double pieces = Math.Max(2, Math.Floor(length / spacing));
        return new Bend(start, end, radius, Polyline.Resample(curve, length / (pieces - 0.5)));
    }

    /// <summary>Of equally wide bends, the one that replaces least.</summary>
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
