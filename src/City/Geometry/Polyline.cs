namespace Cityloom.City;

/// <summary>Measures of an open line.</summary>
internal static class Polyline
{
    public static double Length(ReadOnlySpan<Vec2> line)
    {
        double length = 0;
        for (int i = 1; i < line.Length; i++)
            length += line[i - 1].DistanceTo(line[i]);
        return length;
    }

    /// <summary>Evenly spaced points along the line, at most so far apart, with the same two ends.</summary>
    public static Vec2[] Resample(ReadOnlySpan<Vec2> line, double spacing)
    {
        double length = Length(line);
        var points = new Vec2[Math.Max(1, (int)Math.Ceiling(length / spacing)) + 1];
        double step = length / (points.Length - 1), passed = 0;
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

    public static double DistanceToSegment(Vec2 point, Vec2 from, Vec2 to)
    {
        var along = to - from;
        double fraction = along.LengthSquared > 0 ? Math.Clamp((point - from).Dot(along) / along.LengthSquared, 0, 1) : 0;
        return point.DistanceTo(from + along * fraction);
    }
}
