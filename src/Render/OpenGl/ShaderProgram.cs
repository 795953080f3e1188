using Silk.NET.OpenGL;

namespace Cityloom.Render;

/// <summary>A compiled pair of shaders and its uniforms.</summary>
internal sealed class ShaderProgram : IDisposable
{
    private const string Embedded = "OpenGL ES ";

    private readonly GL gl;
    private readonly uint program;

    /// <exception cref="NotSupportedException">This OpenGL is too old, or cannot compile the shaders.</exception>
    public ShaderProgram(GL gl, string vertex, string fragment)
    {
        string version = gl.GetStringS(StringName.Version);
        bool embedded = version.StartsWith(Embedded, StringComparison.Ordinal);

        // Some drivers compile newer shaders than their version allows, and then show nothing.
        if (string.CompareOrdinal(version, embedded ? Embedded + "3.0" : "3.3") < 0)
            throw new NotSupportedException($"this is {version}");
        string header = embedded ? "#version 300 es\nprecision highp float;\n" : "#version 330 core\n";
        (this.gl, program) = (gl, gl.CreateProgram());
        foreach (var (type, body) in new[] { (ShaderType.VertexShader, vertex), (ShaderType.FragmentShader, fragment) })
        {
            uint shader = gl.CreateShader(type);
            gl.ShaderSource(shader, header + body);
            gl.CompileShader(shader);
            gl.AttachShader(program, shader);
            gl.DeleteShader(shader);
            if (gl.GetShader(shader, ShaderParameterName.CompileStatus) == 0)
                throw new NotSupportedException($"{version} cannot compile a shader: {gl.GetShaderInfoLog(shader).Split('\n')[0]}");
        }
        gl.LinkProgram(program);
        if (gl.GetProgram(program, ProgramPropertyARB.LinkStatus) == 0)
            throw new NotSupportedException($"{version} cannot link a shader: {gl.GetProgramInfoLog(program).Split('\n')[0]}");
    }

    public void Use() => gl.UseProgram(program);

    public void Use(View view)
    {
        Use();
        Set("centre", view.Camera.Centre);
        Set("pixelsPerMetre", view.PixelsPerMetre);
        Set("viewport", view.Camera.Viewport * view.PixelsPerPoint);
    }

    public void Set(string uniform, double value) => gl.Uniform1(gl.GetUniformLocation(program, uniform), (float)value);

    public void Set(string uniform, Vec2 value) => gl.Uniform2(gl.GetUniformLocation(program, uniform), (float)value.X, (float)value.Y);

    public void Set(string uniform, System.Numerics.Vector4 value) => gl.Uniform4(gl.GetUniformLocation(program, uniform), value);

    public unsafe void Set(string uniform, System.Numerics.Matrix4x4 value) =>
        gl.UniformMatrix4(gl.GetUniformLocation(program, uniform), 1, transpose: false, &value.M11);

    public void SetTexture(string uniform, int unit) => gl.Uniform1(gl.GetUniformLocation(program, uniform), unit);

    public void Dispose() => gl.DeleteProgram(program);
}
