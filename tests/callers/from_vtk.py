"""VTK exports meshes with normals, with vertex colours and with triangle strips."""
import vtk

renderer = vtk.vtkRenderer()
renderer.SetBackground(0.1, 0.2, 0.4)


def add(source, place, colour, opacity=1.0):
    mapper = vtk.vtkPolyDataMapper()
    mapper.SetInputConnection(source.GetOutputPort())
    actor = vtk.vtkActor()
    actor.SetMapper(mapper)
    actor.SetPosition(place)
    actor.GetProperty().SetColor(colour)
    actor.GetProperty().SetOpacity(opacity)
    actor.GetProperty().SetSpecular(0.4)
    actor.GetProperty().SetSpecularPower(20)
    renderer.AddActor(actor)


ball, cone, ring, heights = (vtk.vtkSphereSource(), vtk.vtkConeSource(), vtk.vtkSuperquadricSource(),
                             vtk.vtkElevationFilter())
ball.SetThetaResolution(24)
ball.SetPhiResolution(24)
ring.ToroidalOn()
heights.SetInputConnection(ball.GetOutputPort())
heights.SetLowPoint(0, -0.5, 0)
heights.SetHighPoint(0, 0.5, 0)
add(ball, (0, 0, 0), (1, 0.3, 0.2))
add(cone, (1.2, 0, 0), (0.3, 1, 0.2), 0.6)
add(ring, (0, 1.1, 0), (1, 1, 0.2))
add(heights, (1.2, 1.1, 0), (1, 1, 1))
renderer.GetActiveCamera().Elevation(25)
renderer.ResetCamera()
renderer.CreateLight()

window = vtk.vtkRenderWindow()
window.AddRenderer(renderer)
window.SetSize(160, 120)
exporter = vtk.vtkPOVExporter()
exporter.SetRenderWindow(window)
exporter.SetFileName("shapes.pov")
exporter.Write()
