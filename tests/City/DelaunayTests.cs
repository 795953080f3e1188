using NetTopologySuite.Geometries;
using NetTopologySuite.Triangulate;

namespace Cityloom.Tests;

public class DelaunayTests
{
    private static readonly Bounds Area = Bounds.Around(default, 1000);

    [Theory]
    [InlineData(2, 8)]
    [InlineData(300, 8)]
    [InlineData(300, 0.01)] // On a lattice of 100 m, many sites share a line or a circle.
    public void Cells_match_the_librarys(int count, double latticePerMetre)
    {
        for (int seed = 0; seed < 5; seed++)
        {
            var random = new SeededRandom(seed, "sites");
            Vec2[] sites = [.. Enumerable.Range(0, count)
                .Select(_ => new Vec2(random.Between(-900, 900), random.Between(-900, 900)).Snapped(latticePerMetre)).Distinct()];
            var window = Nts.Factory.ToGeometry(new Envelope(-1000, 1000, -1000, 1000));
            var builder = new VoronoiDiagramBuilder { ClipEnvelope = new Envelope(-5000, 5000, -5000, 5000) };
            builder.SetSites([.. sites.Select(Nts.At)]);
            var expected = builder.GetDiagram(Nts.Factory).Geometries.ToDictionary(cell => (Coordinate)cell.UserData);

            var edges = new Delaunay(sites, Area).VoronoiEdges();
            foreach (var (number, site) in sites.Index())
            {
                var own = edges.Where(edge => edge.Left == number || edge.Right == number).ToList();
                var cell = Nts.Lines(own.Select(edge => new[] { edge.From, edge.To })).ConvexHull();
                Assert.Equal(expected[Nts.At(site)].Intersection(window).Area, cell.Intersection(window).Area, tolerance: 0.01);
                Assert.All(
                    own.Where(edge => edge.From.DistanceTo(edge.To) > 1e-6),
                    edge => Assert.Equal(edge.Left == number, (edge.To - edge.From).Cross(site - edge.From) > 0));
            }
        }
    }

    [Fact]
    public void A_repeated_site_gets_no_cell() =>
        Assert.Equal(
            [0, 1],
            new Delaunay([new(0, 0), new(100, 0), new(0, 0)], Area)
                .VoronoiEdges().SelectMany(edge => new[] { edge.Left, edge.Right }).Where(site => site >= 0).Distinct().Order());
}
