using NetTopologySuite.Algorithm.Locate;
using NetTopologySuite.Geometries;

namespace Cityloom.Tests;

/// <summary>
/// The range of each street measure over 21 windows in 18 real places (data © OpenStreetMap contributors), and the parts of a city
/// that are held against it.
/// </summary>
internal static class RealStreets
{
    private static readonly (string Name, Func<StreetForm, double> Of, double[] Ranges)[] Measures =
    [
        // The least and the most in European cities, in American centres, and on American outskirts.
        ("mean degree", form => form.MeanDegree, [2.637, 3.282, 3.268, 3.852, 2.602, 3.116]),
        ("dead ends", form => form.DeadEndShare, [0.037, 0.234, 0, 0.064, 0.107, 0.257]),
        ("crossroads", form => form.FourWayShare, [0.089, 0.4, 0.353, 0.77, 0.115, 0.323]),
        ("through junctions", form => form.ThroughJunctionShare, [0.784, 0.95, 0.933, 0.998, 0.88, 0.974]),
        ("median segment", form => form.MedianSegment, [53, 98, 78, 116, 73, 123]),
        ("circuity", form => form.Circuity, [1.016, 1.074, 1.002, 1.024, 1.018, 1.094]),
        ("grid order", form => form.GridOrder, [0.008, 0.385, 0.269, 0.944, 0.098, 0.669]),
        ("density", form => form.Density, [12.152, 19.554, 15.184, 23.612, 6.786, 12.844]),
        ("median block", form => form.MedianBlock, [6789, 14721, 6282, 13871, 8571, 41418]),
    ];

    /// <summary>Each measure as its place in the real range, from 0 at the least to 1 at the most.</summary>
    public static IEnumerable<(string Name, double Place)> Compare(CityLayout city) =>
        from window in Windows(city)
        let form = new StreetSurvey(RoadGraph.Of(city.World), Locator(window.Area)).Measure(window.Area.Area)
        from measure in Measures
        let least = measure.Ranges[2 * window.Group]
        select ($"{window.Name} {measure.Name}", (measure.Of(form) - least) / (measure.Ranges[2 * window.Group + 1] - least));

    public static Func<Vec2, bool> Locator(Geometry area)
    {
        var locator = new IndexedPointInAreaLocator(area);
        return point => locator.Locate(Nts.At(point)) == Location.Interior;
    }

    public static (string Name, int Group, Geometry Area)[] Windows(CityLayout city)
    {
        var limits = Nts.Area(city.Ground.Value);
        var inner = limits.Buffer(-100);
        Geometry Disc(double share) => Nts.Point(default).Buffer(share * Math.Sqrt(limits.ConvexHull().Area / Math.PI), 16);
        return city.Model.Name == "north-america"
            ? [("centre", 1, inner.Intersection(Disc(0.45))), ("outskirts", 2, inner.Difference(Disc(0.7)))]
            : [("city", 0, inner)];
    }
}
