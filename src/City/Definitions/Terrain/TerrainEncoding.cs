namespace Cityloom.City;

/// <summary>What the numbers in a picture or a RAW file of terrain stand for.</summary>
internal enum TerrainEncoding
{
    Grey,
    TerrainRgb,
    Terrarium,
    Sketch,
    Raw8,
    Raw16le,
    Raw16be,
    Raw32le,
    Raw32be,
}
