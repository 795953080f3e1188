namespace Cityloom.Systems;

/// <summary>Makes a Voronoi diagram of the core's districts, and another of the outer city's (Groenewegen's section 6.3).</summary>
internal sealed class VoronoiSystem(CityLayout city) : CitySystem(city)
{
    public override void Update(in int step)
    {
        var districts = City.PlacedDistricts();

        // A district that was drawn has its shape already, and gets no cell.
        int[] shapeless = [.. Enumerable.Range(0, districts.Length).Where(order => !World.Has<Shape>(districts[order]))];
        if (shapeless.Length == 0)
            throw new InputException(
                $"{City.Settings.Terrain}: no district found room at this site. Move it with --center, or raise --diameter.");
        var sites = Array.ConvertAll(districts, district => World.Get<Position>(district).Point);
        foreach (var zone in shapeless.GroupBy(order => World.Get<District>(districts[order]).InCore))
        {
            int[] orders = [.. zone];
            var countryside = zone.Key ? [] : Countryside.Surround(City, sites, RandomStream("countryside"));
            int OrderOf(int site) => site >= 0 && site < orders.Length ? orders[site] : -1;
            var edges = new Delaunay([.. orders.Select(order => sites[order]), .. countryside], Terrain.Layout.Bounds).VoronoiEdges()
                .Select(edge => edge with { Left = OrderOf(edge.Left), Right = OrderOf(edge.Right) })
                .Where(edge => edge.Left != edge.Right);
            World.Create(new VoronoiDiagram(zone.Key, [.. edges]));
        }
    }
}
