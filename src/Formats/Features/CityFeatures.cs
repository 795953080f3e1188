using static Cityloom.Formats.FieldType;

namespace Cityloom.Formats;

/// <summary>A city as layers of features, the same for every GIS format; docs/formats.md lists them.</summary>
internal static class CityFeatures
{
    private static readonly string[] RoadClasses = Names.All<RoadClass>();

    /// <summary>Writes whatever the city has so far.</summary>
    public static void Write(CityLayout city, IFeatureWriter features)
    {
        features.BeginLayer(new("limits", GeometryType.MultiPolygon));
        if (city.Ground is { } ground)
        {
            features.Begin(0);
            features.End(ground.Polygons);
        }

        features.BeginLayer(new("water", GeometryType.MultiPolygon, ("kind", Text)));
        foreach (var (id, (water, shape)) in city.World.All<WaterBody, Shape>().Index())
        {
            features.Begin(id);
            features.Add(Names.Of(water.Kind));
            features.End(shape.Polygons);
        }

        WriteDistricts(city, features, withShapes: true);
        WriteDistricts(city, features, withShapes: false);
        WriteRoads(city, features);

        features.BeginLayer(new("block", GeometryType.Polygon));
        city.World.Query(new QueryDescription().WithAll<Block, Shape>(), (ref Block block, ref Shape shape) =>
        {
            features.Begin(block.Id.Value);
            features.End(shape.Polygons);
        });
        WriteLots(city, features);
        WriteBuildings(city, features);
    }

    /// <summary>A district with no shape yet is a point in the layer "site".</summary>
    private static void WriteDistricts(CityLayout city, IFeatureWriter features, bool withShapes)
    {
        features.BeginLayer(new(
            withShapes ? "district" : "site",
            withShapes ? GeometryType.MultiPolygon : GeometryType.Point,
            ("use", Text), ("category", Text), ("core", Flag), ("order", Whole), ("site", Place)));
        foreach (var entity in city.PlacedDistricts().Where(entity => city.World.Has<Shape>(entity) == withShapes))
        {
            var district = city.World.Get<District>(entity);
            var site = city.World.Get<Position>(entity).Point;
            features.Begin(district.Turn);
            features.Add(city.Model[district.Use].Name);
            features.Add(city.Model[district.Use].Category);
            features.Add(district.InCore);
            features.Add(city.World.Get<Placement>(entity).Order);
            features.Add(site);
            if (withShapes)
                features.End(city.World.Get<Shape>(entity).Polygons);
            else
                features.End(site);
        }
    }

    private static void WriteRoads(CityLayout city, IFeatureWriter features)
    {
        features.BeginLayer(new(
            "road",
            GeometryType.LineString,
            ("class", Text), ("from", Whole), ("to", Whole), ("street", Whole), ("width", Real), ("bridge", Flag)));
        city.World.Query(new QueryDescription().WithAll<Road, Centreline>(), (ref Road road, ref Centreline line) =>
        {
            features.Begin(road.Id);
            features.Add(RoadClasses[(int)road.Class]);
            features.Add(road.From.Value);
            features.Add(road.To.Value);
            features.Add(road.Street);
            features.Add(road.Width);
            features.Add(road.IsBridge);
            features.End(line);
        });
    }

    private static void WriteLots(CityLayout city, IFeatureWriter features)
    {
        features.BeginLayer(new(
            "lot", GeometryType.Polygon, ("block", Whole), ("use", Text), ("category", Text), ("kind", Text), ("population", Whole)));
        city.World.Query(new QueryDescription().WithAll<Lot, Outline>(), (ref Lot lot, ref Outline outline) =>
        {
            features.Begin(lot.Id.Value);
            features.Add(lot.Block.Value);
            features.Add(city.Model[lot.Use].Name);
            features.Add(city.Model[lot.Use].Category);
            features.Add(city.Model.LotKinds[lot.Kind.Index].Name);
            features.Add(lot.Population);
            features.End(new Polygon(outline.Points, []));
        });
    }

    private static void WriteBuildings(CityLayout city, IFeatureWriter features)
    {
        features.BeginLayer(new("building", GeometryType.Polygon, ("lot", Whole), ("use", Text), ("height", Real), ("floors", Whole)));
        city.World.Query(new QueryDescription().WithAll<Building, Outline>(), (ref Building building, ref Outline outline) =>
        {
            features.Begin(building.Id);
            features.Add(building.Lot.Value);
            features.Add(city.Model[building.Use].Name);
            features.Add(building.Height);
            features.Add(building.Floors);
            features.End(new Polygon(outline.Points, []));
        });
    }
}
