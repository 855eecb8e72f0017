export { default } from "./bundle";
