namespace Cityloom.Formats;

/// <summary>A city as OpenStreetMap's nodes, lines and areas, in pieces that any thread may show to a writer, as often as asked.</summary>
internal static class OsmElements
{
    private const int RowsPerPiece = 1024;

    /// <summary>Node 1 is the city's centre, and the junctions follow it.</summary>
    private const long FirstJunction = 2;

    public static List<Action<OsmWriter>> Of(CityLayout city)
    {
        var world = city.World;
        var junctions = world.All<Junction, Position>();
        var nodes = junctions.Index().ToDictionary(found => found.Item.Item1.Id, found => FirstJunction + found.Index);
        var kinds = new Dictionary<LotId, LotKind>(world.Count<Lot>());
        world.Query(new QueryDescription().WithAll<Lot, Outline>(), (ref Lot lot) => kinds[lot.Id] = city.Model.LotKinds[lot.Kind.Index]);
        var cityTags = OsmTags.OfCity(city);

        void Centre(OsmWriter osm)
        {
            if (city.Terrain is { } terrain)
                osm.Bounds(terrain.Layout.Bounds);
            osm.Node(default, cityTags);
        }

        void Water(OsmWriter osm)
        {
            foreach (var (kind, shape) in city.WaterBodies())
                osm.Area(shape.Polygons, OsmTags.OfWater(kind));
        }

        void Road(OsmWriter osm, Road road, Centreline line) =>
            osm.Line(nodes[road.From], line.Points.AsSpan(1..^1), nodes[road.To], osm.NeedsTags ? OsmTags.Of(road) : []);

        void OpenLot(OsmWriter osm, Lot lot, Outline outline)
        {
            if (city.Model.LotKinds[lot.Kind.Index].Form == BuildingForm.Open)
                osm.Area([new Polygon(outline.Points, [])], OsmTags.OfOpenLot(city.Model[lot.Use]));
        }

        void Building(OsmWriter osm, Building building, Outline outline)
        {
            var tags = osm.NeedsTags ? OsmTags.Of(building, city.Model[building.Use], kinds.GetValueOrDefault(building.Lot)) : [];
            osm.Area([new Polygon(outline.Points, [])], tags);
        }

        return
        [
            Centre,
            .. Cut<Junction, Position>(world, (osm, _, position) => osm.Node(position.Point, [])),
            .. Cut<Road, Centreline>(world, Road),
            Water,
            .. Cut<District, Shape>(world, (osm, district, shape) =>
                osm.Area(shape.Polygons, OsmTags.OfDistrict(city.Model[district.Use]))),
            .. Cut<Lot, Outline>(world, OpenLot),
            .. Cut<Building, Outline>(world, Building),
        ];
    }

    private static List<Action<OsmWriter>> Cut<T, TGeometry>(World world, Action<OsmWriter, T, TGeometry> show) =>
        Pieces.Of(world.All<T, TGeometry>(), RowsPerPiece, show);
}
