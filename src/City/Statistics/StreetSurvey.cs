using System.Runtime.InteropServices;

namespace Cityloom.City;

/// <summary>Measures the <see cref="StreetForm"/> of the part of a road graph that lies in a window.</summary>
internal sealed class StreetSurvey(PlanarGraph roads, Func<Vec2, bool> inWindow)
{
    /// <summary>A street's direction at a junction is taken over this many metres.</summary>
    private const double ArmMetres = 20;

    private const double SmallestBlock = 1000;
    private const int Bearings = 36;

    private readonly List<Vec2> line = [];

    private ReadOnlySpan<Vec2> Line => CollectionsMarshal.AsSpan(line);

    /// <param name="area">The window's area, in square metres.</param>
    public StreetForm? Measure(double area)
    {
        var junctions = new List<Vec2[]>();
        var segments = new List<(double Length, Vec2 Chord)>();
        foreach (var vertex in roads.Vertices)
        {
            if (roads.Degree(vertex) == 2)
                continue;
            var arms = new Vec2[roads.Degree(vertex)];
            var edge = roads.Leaving(vertex);
            for (int arm = 0; arm < arms.Length; arm++, edge = roads.Clockwise(edge))
            {
                var end = Follow(edge);
                double length = Polyline.Length(Line);
                arms[arm] = (Polyline.At(Line, Math.Min(ArmMetres, length / 2)).Point - line[0]).Unit;
                if (vertex.Index < end.Index && inWindow(Polyline.At(Line, length / 2).Point))
                    segments.Add((length, line[^1] - line[0]));
            }
            if (inWindow(line[0]))
                junctions.Add(arms);
        }
        if (segments.Count == 0 || !junctions.Exists(arms => arms.Length > 2))
            return null;

        double straight = -Math.Cos(double.DegreesToRadians(15));
        return new StreetForm(
            junctions.Average(arms => arms.Length),
            junctions.Average(arms => arms.Length == 1 ? 1 : 0),
            junctions.Average(arms => arms.Length == 4 ? 1 : 0),
            junctions.Where(arms => arms.Length > 2)
                .Average(arms => arms.Any(one => arms.Any(other => one.Dot(other) <= straight)) ? 1 : 0),
            Median(segments.Select(segment => segment.Length)),
            segments.Sum(segment => segment.Length) / segments.Sum(segment => segment.Chord.Length),
            GridOrder(segments.ConvertAll(segment => segment.Chord)),
            1000 * LengthInWindow() / area,
            Median(Blocks()));
    }

    private static double Median(IEnumerable<double> values) =>
        values.Order().ToArray() is { Length: > 0 } sorted ? (sorted[sorted.Length / 2] + sorted[(sorted.Length - 1) / 2]) / 2 : 0;

    private static double GridOrder(List<Vec2> chords)
    {
        // A street counts both ways, so opposite bearings have equal shares.
        var shares = chords.CountBy(chord => (int)Math.Round(chord.Angle / Math.Tau * Bearings + Bearings) % (Bearings / 2))
            .Select(bearing => bearing.Value / (2.0 * chords.Count));
        double entropy = -2 * shares.Sum(share => share * Math.Log(share));
        return 1 - Math.Pow((entropy - Math.Log(4)) / (Math.Log(Bearings) - Math.Log(4)), 2);
    }

    /// <summary>Loads the segment that starts with a half-edge, and gives the vertex at its end.</summary>
    private Vertex Follow(HalfEdge edge)
    {
        line.Clear();
        line.Add(roads.Point(roads.From(edge)).Metres);
        for (; ; edge = roads.Next(edge))
        {
            line.Add(roads.Point(roads.To(edge)).Metres);
            if (roads.Degree(roads.To(edge)) != 2)
                return roads.To(edge);
        }
    }

    private double LengthInWindow() => Enumerable.Range(0, roads.EdgeCount).Select(HalfEdge.OfEdge).Sum(edge =>
    {
        Vec2 from = roads.Point(roads.From(edge)).Metres;
        Vec2 to = roads.Point(roads.To(edge)).Metres;
        var pieces = Polyline.Resample([from, to], 2 * ArmMetres);
        return pieces[0].DistanceTo(pieces[1]) * pieces.Zip(pieces[1..]).Count(piece => inWindow(piece.First.Toward(piece.Second, 0.5)));
    });

    private IEnumerable<double> Blocks()
    {
        var walked = new bool[roads.HalfEdgeCount];
        foreach (var first in roads.HalfEdges)
        {
            line.Clear();
            for (var edge = first; !walked[edge.Index]; edge = roads.Next(edge))
            {
                walked[edge.Index] = true;
                line.Add(roads.Point(roads.From(edge)).Metres);
            }
            double area = Ring.SignedArea(Line);
            if (area >= SmallestBlock && inWindow(Ring.Centroid(Line)))
                yield return area;
        }
    }
}
