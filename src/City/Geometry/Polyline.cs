namespace Cityloom.City;

/// <summary>Measures of an open line.</summary>
public static class Polyline
{
    /// <summary>The length in metres.</summary>
    public static double Length(ReadOnlySpan<Vec2> line)
    {
        double length = 0;
        for (int i = 1; i < line.Length; i++)
            length += line[i - 1].DistanceTo(line[i]);
        return length;
    }

    /// <summary>The place so far along a line, and the heading there.</summary>
    public static (Vec2 Point, Vec2 Heading) At(ReadOnlySpan<Vec2> line, double distance)
    {
        int i = 1;
        for (; i < line.Length - 1 && line[i - 1].DistanceTo(line[i]) < distance; i++)
            distance -= line[i - 1].DistanceTo(line[i]);
        var heading = (line[i] - line[i - 1]).Unit;
        return (line[i - 1] + heading * distance, heading);
    }

    /// <summary>The point a fraction of the way along the parabola that rounds a corner between two points.</summary>
    internal static Vec2 OnCurve(Vec2 from, Vec2 corner, Vec2 to, double fraction) =>
        from.Toward(corner, fraction).Toward(corner.Toward(to, fraction), fraction);

    /// <summary>Evenly spaced points along the line, at most so far apart, with the same two ends.</summary>
    public static Vec2[] Resample(ReadOnlySpan<Vec2> line, double spacing)
    {
        double length = Length(line);
        var points = new Vec2[Math.Max(1, (int)Math.Ceiling(length / spacing)) + 1];
        double step = length / (points.Length - 1);
        double passed = 0;
        int next = 0;
        for (int i = 1; i < line.Length; i++)
        {
            double edge = line[i - 1].DistanceTo(line[i]);
            for (; next < points.Length && next * step < passed + edge; next++)
                points[next] = line[i - 1].Toward(line[i], (next * step - passed) / edge);
            passed += edge;
        }
        points.AsSpan(Math.Min(next, points.Length - 1)).Fill(line[^1]);
        return points;
    }

    /// <summary>How far along a segment its nearest point to another lies, from 0 to 1.</summary>
    internal static double NearestFraction(Vec2 point, Vec2 from, Vec2 to)
    {
        double squared = (to - from).LengthSquared;
        return squared > 0 ? Math.Clamp((point - from).Dot(to - from) / squared, 0, 1) : 0;
    }

    /// <summary>The distance from a point to the nearest point of a segment.</summary>
    public static double DistanceToSegment(Vec2 point, Vec2 from, Vec2 to) =>
        point.DistanceTo(from.Toward(to, NearestFraction(point, from, to)));

    /// <summary>The least distance between two segments.</summary>
    internal static double DistanceBetween(Vec2 start, Vec2 end, Vec2 from, Vec2 to) => Cross(start, end, from, to) ? 0 : Math.Min(
        Math.Min(DistanceToSegment(start, from, to), DistanceToSegment(end, from, to)),
        Math.Min(DistanceToSegment(from, start, end), DistanceToSegment(to, start, end)));

    /// <summary>Whether two segments that are not parallel have a point in common.</summary>
    internal static bool Cross(Vec2 start, Vec2 end, Vec2 from, Vec2 to)
    {
        static bool Straddles(Vec2 from, Vec2 to, Vec2 one, Vec2 other)
        {
            double first = (to - from).Cross(one - from);
            double second = (to - from).Cross(other - from);
            return first * second <= 0 && first != second;
        }
        return Straddles(start, end, from, to) && Straddles(from, to, start, end);
    }

    /// <summary>The line without the points that it can lose and stray no farther than the tolerance (Douglas and Peucker).</summary>
    public static Vec2[] Simplify(Vec2[] line, double tolerance)
    {
        if (line.Length <= 2 || tolerance <= 0)
            return line;
        var kept = new List<Vec2> { line[0] };
        var ends = new Stack<int>([line.Length - 1]);
        for (int start = 0; ends.TryPeek(out int end);)
        {
            int farthest = -1;
            double most = tolerance;
            for (int i = start + 1; i < end; i++)
            {
                double distance = DistanceToSegment(line[i], line[start], line[end]);
                if (distance > most)
                {
                    farthest = i;
                    most = distance;
                }
            }
            if (farthest < 0)
                kept.Add(line[start = ends.Pop()]);
            else
                ends.Push(farthest);
        }
        return [.. kept];
    }
}
