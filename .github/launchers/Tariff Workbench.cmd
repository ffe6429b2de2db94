@echo off
rem Opens the workbench on the folder Tariffs in your user folder, or on a folder that is dropped on this file.
set "workspace=%~1"
if not defined workspace set "workspace=%USERPROFILE%\Tariffs"
if not exist "%workspace%" mkdir "%workspace%"
"%~dp0tariff.exe" -C "%workspace%" serve || pause
